import type { Book, SheetCells } from '../core/formulas/book';
import { BookIndex } from '../core/formulas/book-index';
import { partsOf, type Expression } from '../core/formulas/syntax/expression';
import { attempt, isRefusal } from '../core/errors';
import type { BookRequest } from '../taskpane/workbook';
import { MISSING_SHEET } from './sheets';
import { inSlices } from './slices';

/** Collects the sheets that formulas refer to, directly or through names and tables. */
class Reach {
  /** Places in `Book.sheets`. It grows while it is being gone through. */
  readonly sheets = new Set<number>();
  private readonly followed = new Set<Expression>();

  constructor(private readonly index: BookIndex) {}

  addAll(): void {
    this.index.book.sheets.forEach((_, sheet) => this.sheets.add(sheet));
  }

  /** A formula that cannot be parsed reaches nothing. It is refused later, if an output needs it. */
  follow(find: () => Expression | undefined, sheet: number): void {
    const expression = attempt(find);
    if (!expression || isRefusal(expression) || this.followed.has(expression)) return;
    this.followed.add(expression);
    for (const part of partsOf(expression)) {
      if (part.kind === 'range' && part.sheet) this.addRun(part.sheet, part.lastSheet);
      else if (part.kind === 'table' && part.table) this.addRun(this.index.table(part.table)?.sheet);
      else if (part.kind === 'call' && part.name === 'INDIRECT') this.addAll();
      else if (part.kind === 'name' || part.kind === 'call') {
        const scope = part.kind === 'name' && part.sheet ? this.index.sheetNamed(part.sheet) : sheet;
        this.follow(() => this.index.named(part.name, scope), sheet);
      }
    }
  }

  /** What was followed from one sheet may mean other things on the next, where names can be local. */
  nextSheet(): void {
    this.followed.clear();
  }

  private addRun(firstName = '', lastName = firstName): void {
    const [first, last] = [firstName, lastName].map((name) => this.index.sheetNamed(name));
    if (first === undefined || last === undefined) return;
    for (let sheet = Math.min(first, last); sheet <= Math.max(first, last); sheet++) this.sheets.add(sheet);
  }
}

/** Gives their cells to the sheets of a book that a request starts from, and to all that these refer to. */
export async function readReachedSheets(
  book: Book,
  { from, signal, report }: BookRequest,
  read: (sheet: number) => Promise<SheetCells>,
): Promise<Book> {
  const index = new BookIndex(book);
  const reach = new Reach(index);
  if (!from) reach.addAll();
  for (const name of from ?? []) {
    const sheet = index.sheetNamed(name);
    if (sheet === undefined) throw new Error(MISSING_SHEET);
    reach.sheets.add(sheet);
  }
  for (const sheet of reach.sheets) {
    signal?.throwIfAborted();
    report?.(`Reading the sheet "${book.sheets[sheet].name}"`);
    const { formulaTexts } = (book.sheets[sheet].cells = await read(sheet));
    if (reach.sheets.size === book.sheets.length) continue;
    reach.nextSheet();
    await inSlices(formulaTexts, (text) => reach.follow(() => index.parse(text), sheet), signal);
  }
  return book;
}
