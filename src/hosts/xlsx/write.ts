import { strToU8, Zip, ZipDeflate } from 'fflate';
import type { BookTable } from '../../core/formulas/book';
import { freeSheetName } from '../../reports/sheets/style';
import { chartXml, drawingXml } from './charts';
import {
  ATTACHMENT_ELEMENT,
  ATTACHMENT_PATH,
  isFormulaCell,
  type WrittenBook,
  type WrittenSheet,
} from './content';
import { Styles } from './styles';
import { SPILL_METADATA, tableXml, workbookXml } from './workbook-parts';
import { worksheetXml } from './worksheet';
import { DECLARATION, escapeXml, RELATIONSHIPS, SCHEMAS } from './xml';

const PIECE = 1 << 20;
/** The same sheets give the same bytes. */
const FILE_TIME = new Date(2000, 0, 1);

type Link = [type: string, target: string];

/** A zip file of XML parts, in the Open Packaging Conventions. */
class Package {
  private readonly chunks: Uint8Array[] = [];
  private readonly types: string[] = [];
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.chunks.push(chunk);
  });

  add(path: string, content: string | Iterable<string>, type?: string): void {
    if (type)
      this.types.push(
        `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.${type}+xml"/>`,
      );
    const file = new ZipDeflate(path, { level: 3 });
    file.mtime = FILE_TIME;
    this.zip.add(file);
    let pending = DECLARATION;
    for (const piece of typeof content === 'string' ? [content] : content) {
      if (pending.length > PIECE) {
        file.push(strToU8(pending));
        pending = '';
      }
      pending += piece;
    }
    file.push(strToU8(pending), true);
  }

  /** Gives the part at `path` the relationships rId1, rId2, … */
  link(path: string, targets: Link[]): void {
    const links = targets.map(
      ([type, target], index) =>
        `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
    );
    this.add(
      path.replace(/[^/]*$/, '_rels/$&.rels'),
      `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`,
    );
  }

  async bytes(): Promise<Uint8Array> {
    this.add(
      '[Content_Types].xml',
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
        `<Default Extension="xml" ContentType="application/xml"/>${this.types.join('')}</Types>`,
    );
    this.zip.end();
    return new Uint8Array(await new Blob(this.chunks as BlobPart[]).arrayBuffer());
  }
}

function addCharts(file: Package, sheet: WrittenSheet, number: number): Link {
  const drawing = `drawings/drawing${number}.xml`;
  const charts = sheet.charts.map((_, index) => `charts/chart${number}_${index + 1}.xml`);
  file.add(`xl/${drawing}`, drawingXml(sheet.charts), 'drawing');
  file.link(
    `xl/${drawing}`,
    charts.map((chart) => ['chart', `../${chart}`]),
  );
  charts.forEach((chart, index) =>
    file.add(`xl/${chart}`, chartXml(sheet, sheet.charts[index]), 'drawingml.chart'),
  );
  return ['drawing', `../${drawing}`];
}

function addSheet(
  file: Package,
  sheet: WrittenSheet,
  number: number,
  styles: Styles,
  tables: BookTable[],
): Link {
  const path = `worksheets/sheet${number}.xml`;
  const links = tables.flatMap((table, index): Link[] => {
    if (table.sheet !== sheet.name) return [];
    file.add(`xl/tables/table${index + 1}.xml`, tableXml(table, index + 1), 'spreadsheetml.table');
    return [['table', `../tables/table${index + 1}.xml`]];
  });
  file.add(`xl/${path}`, worksheetXml(sheet, styles, links.length), 'spreadsheetml.worksheet');
  if (sheet.charts.length > 0) links.push(addCharts(file, sheet, number));
  if (links.length > 0) file.link(`xl/${path}`, links);
  return ['worksheet', path];
}

const hasSpills = ({ cells }: WrittenSheet): boolean =>
  cells.some((row) => row.some((cell) => isFormulaCell(cell) && cell.array?.spills));

/** A new workbook with formats and native charts. Strings are written as text, whatever they look like. */
export function writeXlsx(wanted: readonly WrittenSheet[], book: WrittenBook = {}): Promise<Uint8Array> {
  const file = new Package();
  const styles = new Styles();
  const names: string[] = [];
  for (const { name } of wanted) names.push(freeSheetName(name, names));
  const sheets = wanted.map((sheet, index) => ({ ...sheet, name: names[index] }));
  const links = sheets.map((sheet, index) => addSheet(file, sheet, index + 1, styles, book.tables ?? []));
  file.add('xl/workbook.xml', workbookXml(sheets, book), 'spreadsheetml.sheet.main');
  file.add('xl/styles.xml', styles.xml(), 'spreadsheetml.styles');
  links.push(['styles', 'styles.xml']);
  if (sheets.some(hasSpills)) {
    file.add('xl/metadata.xml', SPILL_METADATA, 'spreadsheetml.sheetMetadata');
    links.push(['sheetMetadata', 'metadata.xml']);
  }
  if (book.attachment) {
    file.add(ATTACHMENT_PATH, `<${ATTACHMENT_ELEMENT}>${escapeXml(book.attachment)}</${ATTACHMENT_ELEMENT}>`);
    links.push(['customXml', `../${ATTACHMENT_PATH}`]);
  }
  file.link('xl/workbook.xml', links);
  file.link('', [['officeDocument', 'xl/workbook.xml']]);
  return file.bytes();
}
