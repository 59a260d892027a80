import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readFile } from '../../../src/hosts/files/read';
import { writeXlsx } from '../../../src/hosts/xlsx/write';

const sheet = (cells, changes = {}) => ({
  name: 'Data',
  cells,
  formats: [],
  columnWidths: [],
  charts: [],
  ...changes,
});
const firstCells = async (bytes) => (await readFile(bytes, 'book.xlsx'))[0].cells;

function edited(bytes, path, edit) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}

test('text stays text and numbers keep every digit', async () => {
  const names = ['=1+1', '+49', '1-2', '007', '1.10', '<b>x</b> & "y"', ' a\r\nb ', '_x0041_', '€😀'];
  const cells = [['Name', 'Loss'], ...names.map((name, index) => [name, (index + 1) / 3e7])];
  const bytes = await writeXlsx([sheet(cells)]);
  expect(await firstCells(bytes)).toEqual(cells);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
});

test.each(['1', 'true'])(
  'with date1904="%s", dates move to the 1900 system and amounts stay',
  async (flag) => {
    const formats = ['yyyy-mm-dd', '#,##0 "days"'].map((numberFormat, column) => ({
      area: { row: 0, column, rows: 1, columns: 1 },
      numberFormat,
    }));
    const bytes = await writeXlsx([sheet([[42462, 42462]], { formats })]);
    const book = edited(bytes, 'xl/workbook.xml', (xml) =>
      xml.replace('<sheets>', `<workbookPr date1904="${flag}"/><sheets>`),
    );
    expect(await firstCells(book)).toEqual([[43924, 42462]]);
  },
);

test('a formula without a saved value is an error, not a blank', async () => {
  expect(await firstCells(await writeXlsx([sheet([[null, { formula: '=1+1' }]])]))).toEqual([
    [null, { code: '#N/A' }],
  ]);
});

test('text in CDATA is read, and a comment is not', async () => {
  const bytes = edited(await writeXlsx([sheet([['Loss'], [1], [2]])]), 'xl/worksheets/sheet1.xml', (xml) =>
    xml
      .replace('Loss', '<![CDATA[P&amp;L <net>]]>')
      .replace('<v>1</v>', '<v><![CDATA[1]]></v><!-- <v>7</v> -->'),
  );
  expect(await firstCells(bytes)).toEqual([['P&amp;L <net>'], [1], [2]]);
});

test('where rows have no numbers, cells keep the places of their addresses', async () => {
  const bytes = edited(await writeXlsx([sheet([[1], [], [3]])]), 'xl/worksheets/sheet1.xml', (xml) =>
    xml.replace(/<row r="\d+"/g, '<row'),
  );
  expect(await firstCells(bytes)).toEqual([[1], [null], [3]]);
});

test('a workbook too large to hold is refused before it is unpacked', async () => {
  const bytes = await writeXlsx([sheet([[1]])]);
  const far = edited(bytes, 'xl/worksheets/sheet1.xml', (xml) =>
    xml.replace('r="1"', 'r="1048576"').replace('A1', 'XFD1048576'),
  );
  await expect(firstCells(far)).rejects.toThrow(/limit of 10,000,000 cells/);
  // The directory claims 401 MB for a part of 1 MB.
  const large = Buffer.from(zipSync({ part: new Uint8Array(2 ** 20) }, { level: 0 }));
  const entry = large.indexOf('PK\x01\x02', 0, 'latin1');
  large.writeUInt16LE(8, entry + 10);
  large.writeUInt32LE(401 * 2 ** 20, entry + 24);
  await expect(firstCells(large)).rejects.toThrow(/unzipped size is over the limit of 400 MB/);
});

test('a damaged workbook gives cells or a refusal', async () => {
  const bytes = await writeXlsx([sheet([['Loss'], [1], [2]])]);
  await expect(firstCells(bytes.slice(0, 300))).rejects.toThrow(/book.xlsx: this is not a readable xlsx/);
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), (index, byte) =>
      firstCells(bytes.map((old, place) => (place === index ? byte : old))).then(
        Array.isArray,
        (error) => error.name === 'InputError',
      ),
    ),
    { seed: 1, numRuns: 300 },
  );
});
