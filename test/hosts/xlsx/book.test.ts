import { convertBinary } from '@borgar/xlsx-convert';
import { strToU8, zipSync } from 'fflate';
import { BookIndex } from '../../../src/core/formulas/book-index';
import { parseAddress } from '../../../src/core/formulas/syntax/address';
import { readBook } from '../../../src/hosts/xlsx/book';
import { readBookFile } from '../../../src/hosts/xlsx/book-file';

const links = (...targets) =>
  `<Relationships>${targets
    .map(
      ([type, target], index) =>
        `<Relationship Id="rId${index + 1}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

/** Written by hand from ECMA-376, as Excel lays a file out. */
const PARTS = {
  '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
  'xl/workbook.xml': `<workbook><workbookPr date1904="1"/><sheets><sheet name="P&amp;L" sheetId="1" r:id="rId1"/></sheets><definedNames>
    <definedName name="Rate" localSheetId="0">'P&amp;L'!$A$1</definedName><definedName name="_xlnm.Print_Area">'P&amp;L'!$A:$A</definedName></definedNames></workbook>`,
  'xl/_rels/workbook.xml.rels': links(['worksheet', 'worksheets/sheet1.xml'], ['styles', 'styles.xml']),
  'xl/styles.xml': `<styleSheet><fonts><font/><font><b/><color rgb="FF112233"/></font></fonts><fills><fill/></fills><borders><border/></borders>
    <cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/><xf numFmtId="10" fontId="1" applyFont="1" applyNumberFormat="1"/></cellXfs></styleSheet>`,
  'xl/worksheets/_rels/sheet1.xml.rels': links(['table', '../tables/table1.xml']),
  'xl/tables/table1.xml': `<table displayName="Losses" ref="A1:A3"><autoFilter ref="A1:A3"><filterColumn colId="0"/></autoFilter>
    <tableColumns><tableColumn name="Loss"/></tableColumns></table>`,
  'xl/worksheets/sheet1.xml': `<worksheet><cols><col min="2" max="3" width="20"/></cols><sheetData>
    <row r="1"><c r="A1" s="1"><v>0.5</v></c><c r="B1"><f t="shared" ref="B1:B2" si="0">IF(A1&lt;1,$A$1,"A1")</f><v>0.5</v></c>
      <c r="C1" cm="1"><f t="array" ref="C1:C2">A1:A2</f><v>0.5</v></c><c r="D1" t="str"><f>""</f><v></v></c></row>
    <row r="2" hidden="1"><c r="A2"><v>2</v></c><c r="B2" t="str"><f t="shared" si="0"/><v>A1</v></c><c r="C2"><v>2</v></c><c r="D2"><f>A2</f></c></row>
    <row r="5" hidden="1"><c r="B5"><f t="dataTable" ref="B5:B6" r1="A1"/><v>7</v></c></row>
    </sheetData><mergeCells><mergeCell ref="E1:F1"/></mergeCells></worksheet>`,
};

const zipped = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));

test.each([
  ['calcId="1"', undefined],
  ['calcMode="manual"', undefined],
  ['calcOnSave="0"', undefined],
  ['calcMode="manual" calcOnSave="0"', true],
  ['calcCompleted="0"', true],
  ['fullCalcOnLoad="1"', true],
])('with %s, whether the stored values may be out of date is %s', (settings, expected) => {
  const workbook = PARTS['xl/workbook.xml'].replace('</workbook>', `<calcPr ${settings}/></workbook>`);
  expect(readBook(zipped({ ...PARTS, 'xl/workbook.xml': workbook })).mayBeOutdated).toBe(expected);
});

test('formulas, arrays, data tables, names, tables and hidden rows are read', () => {
  const book = readBook(zipped(PARTS));
  expect(book).toMatchObject({
    date1904: true,
    names: [{ name: 'Rate', sheet: 'P&L', formula: "'P&L'!$A$1" }],
    tables: [
      { name: 'Losses', sheet: 'P&L', top: 0, bottom: 2, columns: ['Loss'], headerRows: 1, totalRows: 0 },
    ],
  });
  expect(book.sheets[0].cells).toMatchObject({
    arrays: [{ top: 0, left: 2, bottom: 1, right: 2, spills: true }],
    dataTables: [{ top: 4, left: 1, bottom: 5, right: 1, columnInput: { row: 0, column: 0 } }],
    hiddenRows: [1, 4],
    filteredRows: [1],
  });
});

test('each cell is as @borgar/xlsx-convert reads it', async () => {
  const index = new BookIndex(readBook(zipped(PARTS)));
  const { sheets, formulas } = await convertBinary(Buffer.from(zipped(PARTS)), 'book.xlsx');
  expect(Object.keys(sheets[0].cells)).toHaveLength(9);
  for (const [address, { v = null, f }] of Object.entries(sheets[0].cells)) {
    const { top, left } = parseAddress(address);
    expect([address, index.stored(0, top, left), index.formulaText(0, top, left)]).toEqual([
      address,
      v,
      formulas[f],
    ]);
  }
});

test('formats, widths and merged cells come beside the book', async () => {
  const { looks, styles } = await readBookFile(zipped(PARTS));
  expect(looks).toMatchObject([
    {
      widths: [{ left: 1, right: 2, width: 20 }],
      styled: [{ row: 0, column: 0, style: 1 }],
      merges: [{ left: 4, right: 5 }],
    },
  ]);
  expect(styles[1]).toMatchObject({ numberFormat: '0.00%', bold: true, colour: '#112233' });
});

test('a copy of a formula that is missing is refused, not taken for a constant', () => {
  const sheet = PARTS['xl/worksheets/sheet1.xml'].replace('si="0"/>', 'si="1"/>');
  expect(() => readBook(zipped({ ...PARTS, 'xl/worksheets/sheet1.xml': sheet }))).toThrow(
    /not a readable xlsx/,
  );
});
