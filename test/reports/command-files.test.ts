import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readFirstSheet } from '../../src/cli/files';
import { writeXlsx } from '../../src/hosts/xlsx/write';

const folder = mkdtempSync(join(tmpdir(), 'lundberg-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  [['Base'], []],
  [['Base', 'Stressed'], [expect.stringMatching(/has 2 sheets. Only the first, Base, is read/)]],
])('of the sheets %j the first is read, and no other is passed over in silence', async (names, remarks) => {
  const sheets = names.map((name, at) => ({
    name,
    cells: [[at]],
    formats: [],
    columnWidths: [],
    charts: [],
  }));
  const path = join(folder, `${names.length}.xlsx`);
  writeFileSync(path, await writeXlsx(sheets));
  const said = [];
  const spy = jest.spyOn(console, 'error').mockImplementation((line) => said.push(line));
  const cells = await readFirstSheet(path, {}).finally(() => spy.mockRestore());
  expect([cells, said]).toEqual([[[0]], remarks]);
});
