import {
  CommandType,
  DEFAULT_STYLES,
  ICommandService,
  type ICellData,
  type Injector,
  IResourceManagerService,
  type IRange,
  IUndoRedoService,
  type IWorkbookData,
  LifecycleService,
  LifecycleStages,
  type Nullable,
  type Univer,
  type Workbook,
} from '@univerjs/core';
import { FormulaDataModel } from '@univerjs/engine-formula';
import { CalculationMode, type FWorkbook, UniverSheetsCorePreset } from '@univerjs/preset-sheets-core';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import { createUniver, type FUniver, LocaleType } from '@univerjs/presets';
import type { FunctionPool } from '../../../workers/function-pool';
import { USUAL_FONT_SIZE } from '../../looks';
import { followShifts } from './annex';
import { Calculation } from './calculation';
import { GridCells, type Sparse } from './cells';
import { roundGeneralNumbers } from './general-numbers';
import { useOwnEvaluator } from './own-evaluator';
import { orderAfterSpills } from './spill-order';

DEFAULT_STYLES.fs = USUAL_FONT_SIZE;

/** All that a grid can be opened from. */
export interface GridState {
  workbook: Partial<IWorkbookData>;
  /** By sheet: the ranges of array formulas, and the values in them. */
  spills?: Record<string, Sparse<IRange>>;
  spilled?: Record<string, Sparse<Nullable<ICellData>>>;
  /** The messages of error cells. */
  messages?: [cell: string, message: string][];
  /** Set if a recalculation was under way, so that some values are out of date. */
  stale?: boolean;
  activeSheet?: string;
  /** The pane's. */
  settings?: string;
}

/** `results` are those of formulas, and an `edit` is any other change of the sheets. */
type Change = 'edit' | 'results' | 'settings';

/** One workbook in Univer's spreadsheet, mended to agree with Excel. */
export class Grid {
  readonly model: Workbook;
  readonly calculation: Calculation;
  /** The pane's settings, which belong to the workbook. */
  private settingsText?: string;
  private readonly listeners: ((change: Change) => void)[] = [];

  private constructor(
    private readonly univer: Univer,
    readonly api: FUniver,
    readonly book: FWorkbook,
    readonly injector: Injector,
    pool: FunctionPool,
    state: GridState,
  ) {
    this.model = book.getWorkbook();
    this.settingsText = state.settings;
    const formulas = injector.get(FormulaDataModel);
    formulas.setArrayFormulaRange({ [book.getId()]: state.spills ?? {} });
    formulas.setArrayFormulaCellData({ [book.getId()]: state.spilled ?? {} });
    this.calculation = new Calculation(injector, api, pool, new Map(state.messages));
    useOwnEvaluator(this.model, injector);
    orderAfterSpills(injector, (id) => {
      const sheet = this.model.getSheetBySheetId(id);
      return sheet ? this.cells(sheet) : undefined;
    });
    followShifts(this.model, injector);
    roundGeneralNumbers(injector);
    if (state.activeSheet) book.getSheetBySheetId(state.activeSheet)?.activate();
    book.getActiveSheet().refreshCanvas();
    if (state.stale) this.calculation.recalculate();
    else this.calculation.calculateMissing();
    injector.get(ICommandService).onCommandExecuted(({ id, type }, options) => {
      if (type === CommandType.MUTATION && /^sheet\.|defined-name/.test(id))
        this.changed(options?.fromFormula ? 'results' : 'edit');
    });
  }

  /** Shows a workbook in the element with that id. Its stored values stay until something changes. */
  static async open(container: string, pool: FunctionPool, state: GridState): Promise<Grid> {
    const { univer, univerAPI } = createUniver({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: english },
      presets: [
        UniverSheetsCorePreset({
          container,
          ribbonType: 'simple',
          sheets: { disableForceStringAlert: true, disableForceStringMark: true },
          // Not before our functions are known.
          formula: { initialFormulaComputing: CalculationMode.NO_CALCULATION },
        }),
      ],
    });
    try {
      const book = univerAPI.createWorkbook(state.workbook);
      const injector = univer.__getInjector();
      await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
      return new Grid(univer, univerAPI, book, injector, pool, state);
    } catch (error) {
      univer.dispose();
      throw error;
    }
  }

  get settings(): string | undefined {
    return this.settingsText;
  }

  set settings(text: string | undefined) {
    if (text === this.settingsText) return;
    this.settingsText = text;
    this.changed('settings');
  }

  cells(sheet = this.model.getActiveSheet()): GridCells {
    return new GridCells(sheet, this.injector.get(FormulaDataModel));
  }

  onChange(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  /** What the user has typed counts, even without Enter. */
  async finishEditing(): Promise<void> {
    if (this.book.isCellEditing()) await this.book.endEditingAsync(true);
  }

  /** Resolves when every cell has its value. */
  async settled(signal?: AbortSignal): Promise<void> {
    await this.finishEditing();
    await this.calculation.settled(signal);
  }

  forgetHistory(): void {
    this.injector.get(IUndoRedoService).clearUndoRedo(this.book.getId());
  }

  /** The grid's own data, not a copy: it changes with the next edit. */
  state(): GridState {
    const id = this.book.getId();
    const formulas = this.injector.get(FormulaDataModel);
    return {
      workbook: {
        ...this.model.getSnapshot(),
        resources: this.injector.get(IResourceManagerService).getResources(id, this.model.type),
      },
      spills: formulas.getArrayFormulaRange()[id] as GridState['spills'],
      spilled: formulas.getArrayFormulaCellData()[id] as GridState['spilled'],
      messages: [...this.calculation.messages],
      stale: this.calculation.busy,
      activeSheet: this.model.getActiveSheet().getSheetId(),
      settings: this.settingsText,
    };
  }

  dispose(): void {
    this.listeners.length = 0;
    this.calculation.cancel();
    this.univer.dispose();
  }

  private changed(change: Change): void {
    for (const listener of this.listeners) listener(change);
  }
}
