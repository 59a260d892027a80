import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { percentText } from '../../reports/sheets/numbers';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
  hint?: string;
}

type ControlProps = { id: string; 'aria-describedby'?: string };

/** A label, a control and a hint, tied together for screen readers. */
export function Field(props: {
  label: string;
  hint?: string;
  children(control: ControlProps): ComponentChildren;
}): JSX.Element {
  const id = useId();
  const hintId = props.hint ? `${id}-hint` : undefined;
  return (
    <div class="field">
      <label for={id}>{props.label}</label>
      {props.children({ id, 'aria-describedby': hintId })}
      {props.hint && (
        <p class="hint" id={hintId}>
          {props.hint}
        </p>
      )}
    </div>
  );
}

interface InputProps extends Omit<FieldProps<string>, 'label' | 'hint'> {
  placeholder?: string;
}

export function TextInput({ onChange, ...rest }: InputProps & ControlProps): JSX.Element {
  return (
    <input
      type="text"
      autocomplete="off"
      spellcheck={false}
      onInput={(event) => onChange(event.currentTarget.value)}
      {...rest}
    />
  );
}

export function TextField({ label, hint, ...input }: FieldProps<string> & InputProps): JSX.Element {
  return (
    <Field label={label} hint={hint}>
      {(control) => <TextInput {...control} {...input} />}
    </Field>
  );
}

/** The options of a `SelectField` whose values are their own labels. */
export function plainOptions(values: readonly string[]): Record<string, string> {
  return Object.fromEntries(values.map((value) => [value, value]));
}

/** `options` maps each value to its label. */
export function SelectField(
  props: FieldProps<string> & { options: Readonly<Record<string, string>> },
): JSX.Element {
  return (
    <Field label={props.label} hint={props.hint}>
      {(control) => (
        <select
          {...control}
          value={props.value}
          onChange={(event) => props.onChange(event.currentTarget.value)}
        >
          {Object.entries(props.options).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A choice among a result's levels, which begins at the last. Gives the index of the chosen one, and its field. */
export function useLevelField(levels: readonly number[]): [index: number, field: JSX.Element] {
  const names = levels.map(percentText);
  const [chosen, setChosen] = useState('');
  const index = names.includes(chosen) ? names.indexOf(chosen) : names.length - 1;
  return [
    index,
    <SelectField label="At level" value={names[index]} options={plainOptions(names)} onChange={setChosen} />,
  ];
}

export function CheckField({ label, value, onChange }: Omit<FieldProps<boolean>, 'hint'>): JSX.Element {
  return (
    <label class="check">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

interface ButtonProps {
  children: ComponentChildren;
  /** Without one, the button submits its form. */
  onClick?(): void;
  look?: 'primary' | 'link';
  /** A waiting button keeps the focus, which a disabled one would lose. */
  busy?: boolean;
}

export function Button({ children, onClick, look, busy }: ButtonProps): JSX.Element {
  const click = (event: Event): void => (busy ? event.preventDefault() : onClick?.());
  return (
    <button type={onClick ? 'button' : 'submit'} class={look} aria-disabled={busy} onClick={click}>
      {children}
    </button>
  );
}
