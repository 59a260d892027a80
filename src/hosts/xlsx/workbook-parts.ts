// The parts of a file that belong to the workbook as a whole.
import type { BookTable, DefinedName } from '../../core/formulas/book';
import { edgesOf } from '../sheets';
import type { WrittenBook, WrittenSheet } from './content';
import { escapeCellText, escapeXml, list, quotedSheet, rangeName, RELATIONSHIPS, SPREADSHEET } from './xml';

/** Files keep the print area and the repeated rows under reserved names. */
function printNames({ name: sheet, print }: WrittenSheet): DefinedName[] {
  const { area, headingRow } = print ?? {};
  const ranges = {
    '_xlnm.Print_Area': area && rangeName(edgesOf(area), '$'),
    '_xlnm.Print_Titles': headingRow !== undefined && `$${headingRow + 1}:$${headingRow + 1}`,
  };
  return Object.entries(ranges).flatMap(([name, range]) =>
    range ? [{ name, sheet, formula: `${quotedSheet(sheet)}!${range}` }] : [],
  );
}

export function workbookXml(sheets: readonly WrittenSheet[], { names = [], date1904 }: WrittenBook): string {
  const tabs = sheets.map(
    ({ name, hidden }, index) =>
      `<sheet name="${escapeXml(name)}" sheetId="${index + 1}"${hidden ? ' state="hidden"' : ''} r:id="rId${index + 1}"/>`,
  );
  const defined = [...names, ...sheets.flatMap(printNames)].map(({ name, sheet, formula }) => {
    const scope =
      sheet === undefined ? '' : ` localSheetId="${sheets.findIndex((one) => one.name === sheet)}"`;
    return `<definedName name="${escapeXml(name)}"${scope}>${escapeXml(formula)}</definedName>`;
  });
  const firstShown = Math.max(
    0,
    sheets.findIndex(({ hidden }) => !hidden),
  );
  return [
    `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">`,
    date1904 ? '<workbookPr date1904="1"/>' : '',
    `<bookViews><workbookView activeTab="${firstShown}"/></bookViews><sheets>${tabs.join('')}</sheets>`,
    defined.length > 0 ? `<definedNames>${defined.join('')}</definedNames>` : '',
    '</workbook>',
  ].join('');
}

export function tableXml(table: BookTable, id: number): string {
  const name = escapeXml(table.name);
  const columns = table.columns.map(
    (column, index) =>
      `<tableColumn id="${index + 1}" name="${escapeCellText(column).replaceAll('\n', '_x000a_')}"/>`,
  );
  return (
    `<table xmlns="${SPREADSHEET}" id="${id}" name="${name}" displayName="${name}" ref="${rangeName(table)}"` +
    ` headerRowCount="${table.headerRows}" totalsRowCount="${table.totalRows}">${list('tableColumns', columns)}</table>`
  );
}

/** The note that makes an array formula one that spills ([MS-XLSX], "Dynamic Array Properties"). */
export const SPILL_METADATA = [
  `<metadata xmlns="${SPREADSHEET}" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">`,
  '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1"',
  ' merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>',
  '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">',
  '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>',
  '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>',
].join('');
