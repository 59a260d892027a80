/** The parts of an xlsx file (ECMA-376), and what all its sheets share. */
import { strFromU8, unzipSync } from 'fflate';
import { InputError, isRefusal } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { checkBytes } from '../files/size';
import { attribute, named, tags, unescapeXml } from './xml';

/** A part that another refers to. `kind` is the end of the relationship's type, such as "worksheet". */
interface Link {
  id?: string;
  kind?: string;
  path: string;
}

export interface SheetLink extends Link {
  name: string;
  hidden: boolean;
}

export class XlsxPackage {
  readonly workbook: string;
  readonly date1904: boolean;
  /** In the order of their tabs, chart sheets too. */
  readonly sheets: SheetLink[];
  readonly worksheets: SheetLink[];
  readonly strings: string[] = [];
  private readonly links: Link[];

  constructor(private readonly bytes: Uint8Array) {
    let unzipped = 0;
    unzipSync(bytes, { filter: ({ originalSize }) => ((unzipped += originalSize), false) });
    checkBytes('its unzipped size', unzipped, LIMITS.unzippedBytes);
    const path = this.linksOf('').find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
    this.workbook = this.part(path);
    this.links = this.linksOf(path);
    this.date1904 = /date1904=["'](1|true)/.test(this.workbook);
    this.sheets = named(this.workbook, 'sheet').map((tag) => ({
      path: '',
      ...this.links.find(({ id }) => id === attribute(tag, 'id')),
      name: attribute(tag, 'name') ?? 'Sheet',
      hidden: /hidden/i.test(attribute(tag, 'state') ?? ''),
    }));
    this.worksheets = this.sheets.filter(({ kind }) => kind === 'worksheet');
    if (this.worksheets.length === 0) throw new Error('it has no worksheets');
    this.readStrings();
  }

  /** The text of a part, which is empty if there is none. */
  part(path: string): string {
    const content = unzipSync(this.bytes, { filter: ({ name }) => name === path })[path];
    return content ? strFromU8(content) : '';
  }

  /** The workbook's part of a kind, such as "styles". */
  linked(wanted: string): string {
    return this.part(this.links.find(({ kind }) => kind === wanted)?.path ?? '');
  }

  linksOf(path: string): Link[] {
    return named(this.part(path.replace(/[^/]*$/, '_rels/$&.rels')), 'Relationship').map((tag) => {
      const target = attribute(tag, 'Target') ?? '';
      const steps = target.startsWith('/') ? [] : path.split('/').slice(0, -1);
      for (const step of target.split('/')) {
        if (step === '..') steps.pop();
        else if (step && step !== '.') steps.push(step);
      }
      return {
        id: attribute(tag, 'Id'),
        kind: attribute(tag, 'Type')?.split('/').pop(),
        path: steps.join('/'),
      };
    });
  }

  private readStrings(): void {
    let [text, phonetic] = ['', false];
    for (const tag of tags(this.linked('sharedStrings'))) {
      if (tag.name === 'si') text = '';
      else if (tag.name === 't' && !phonetic) text += tag.text;
      else if (tag.name === '/si') this.strings.push(unescapeXml(text));
      else if (tag.name.endsWith('rPh')) phonetic = tag.name === 'rPh';
    }
  }
}

/** The refusal for whatever went wrong in reading a file. */
export function unreadable(error: unknown): Error {
  if (isRefusal(error)) return error;
  return new InputError(
    `this is not a readable xlsx workbook (${(error as Error).message}). Save it again as xlsx or CSV.`,
  );
}
