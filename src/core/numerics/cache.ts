/** Keeps the values used last, up to a total weight. A value's weight may grow while it is kept. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(
    private readonly capacity: number,
    private readonly weigh: (value: Value, key: string) => number,
  ) {}

  get(key: string, create: () => Value): Value {
    const kept = this.entries.get(key);
    const value = kept === undefined ? create() : kept;
    this.entries.delete(key);
    if (kept === undefined) this.shrinkTo(this.capacity - this.weigh(value, key));
    this.entries.set(key, value);
    return value;
  }

  get weight(): number {
    let total = 0;
    for (const [key, value] of this.entries) total += this.weigh(value, key);
    return total;
  }

  clear(): void {
    this.entries.clear();
  }

  private shrinkTo(room: number): void {
    let weight = this.weight;
    for (const [key, value] of this.entries) {
      if (weight <= room) return;
      weight -= this.weigh(value, key);
      this.entries.delete(key);
    }
  }
}

/** A value computed when it is first wanted. */
export function lazy<Value>(create: () => Value): () => Value {
  let kept: { value: Value } | undefined;
  return () => (kept ??= { value: create() }).value;
}

type Store<Key, Value> = Pick<Map<Key, Value>, 'has' | 'get'> & { set(key: Key, value: Value): unknown };

/** Remembers a function's value for each argument. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return keptIn(new Map<Key, Value>(), compute);
}

/** The same, for only as long as the argument lives. */
export function memoizeWeakly<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  return keptIn(new WeakMap<Key, Value>(), compute);
}

function keptIn<Key, Value>(values: Store<Key, Value>, compute: (key: Key) => Value): (key: Key) => Value {
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

/** Remembers a function's value for its last arguments only. */
export function memoizeLast<Keys extends unknown[], Value>(
  compute: (...keys: Keys) => Value,
): (...keys: Keys) => Value {
  let last: { keys: Keys; value: Value } | undefined;
  return (...keys) => {
    if (!last?.keys.every((key, index) => key === keys[index])) last = { keys, value: compute(...keys) };
    return last.value;
  };
}
