import fc from 'fast-check';
import { readSample } from '../../../src/cells/values/ranges';
import { readFile } from '../../../src/hosts/files/read';

const read = async (content, options?) =>
  (await readFile(Buffer.from(content), 'folder/losses.csv', options))[0].cells;

const CLEAN = 'Name,Date,Loss\nMüller €,2020-04-03,1234.5\nb,2020-04-13,-7\n';
const CELLS = [
  ['Name', 'Date', 'Loss'],
  ['Müller €', 43924, 1234.5],
  ['b', 43934, -7],
];

test.each([
  ['UTF-8', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16 without a mark, big end first', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
  [
    'UTF-8 with a stray byte of Windows-1252',
    Buffer.from(CLEAN.replace('ü', '\xc3\xbc').replace('€', '\x80'), 'latin1'),
  ],
  ['CR LF', CLEAN.replace(/\n/g, '\r\n')],
  ['CR', CLEAN.replace(/\n/g, '\r')],
  ['tabs', CLEAN.replace(/,/g, '\t')],
  ['a sep= line', `sep=:\n${CLEAN.replace(/,/g, ':')}`],
  ['German conventions', 'Name;Date;Loss\nMüller €;03.04.2020;1.234,50 €\nb;13.04.2020;-7,00 €'],
  ['American conventions', 'Name,Date,Loss\nMüller €,4/3/2020, "$1,234.50"\nb,4/13/2020,($7.00)'],
])('reads %s', async (_, content) => expect(await read(content)).toEqual(CELLS));

test('cells keep their places under a title', async () => {
  const [sheet] = await readFile(Buffer.from('Losses, 2020\n\n;Loss\n;1,5\n;2,5\n'), 'a/fire.v2.csv');
  expect(sheet).toEqual({
    name: 'fire.v2',
    cells: [
      ['Losses, 2020', null],
      [null, null],
      [null, 'Loss'],
      [null, 1.5],
      [null, 2.5],
    ],
  });
});

test('one column may hold decimal commas', async () => {
  expect(await read('Loss\n1,5\n2\n3,25')).toEqual([['Loss'], [1.5], [2], [3.25]]);
  expect(await read('A,B\n1,5\n3,25')).toEqual([
    ['A', 'B'],
    [1, 5],
    [3, 25],
  ]);
  await expect(read('1,5\n3,25')).rejects.toThrow(/ambiguous/);
  expect(await read('1,5\n3,25', { decimal: 'comma' })).toEqual([[1.5], [3.25]]);
});

test('names and models stay as they are', async () => {
  const names = ['+49', '1-2', '007', '=1+1', '1.10', '1e3', '5%', '2020-01-01'];
  const cells = await read(`Name,Severity\n${names.map((name) => `${name},"Gamma(2, 10)"`).join('\n')}`);
  expect(cells.slice(1)).toEqual(names.map((name) => [name, 'Gamma(2, 10)']));
  expect((await read('Name,Severity,Limit\na,Layer(Gamma(2, 10),1,2),5'))[1]).toEqual([
    'a',
    'Layer(Gamma(2, 10),1,2)',
    5,
  ]);
  expect((await read('Name,Severity\na,Gamma(2; 0,5)'))[1]).toEqual(['a', 'Gamma(2; 0,5)']);
});

test('an ambiguous column stays text until it is used or a setting settles it', async () => {
  const content = 'No;Date;Loss\n1.1;03/04/2020;1.234\n';
  const cells = await read(content);
  expect(cells[1]).toEqual([1.1, '03/04/2020', '1.234']);
  expect(() =>
    readSample(
      cells.map((row) => [row[2]]),
      'losses',
    ),
  ).toThrow(/ambiguous.*--decimal/);
  expect((await read(content, { decimal: 'comma', dates: 'day-first' }))[1]).toEqual([1.1, 43924, 1234]);
  expect((await read('Loss\n"1,234"\n"5,678"'))[1]).toEqual(['1,234']);
  expect((await read('Loss\n12.500\n980'))[1]).toEqual(['12.500']);
});

test('other columns can show the decimal mark of a file', async () => {
  expect((await read('PD;Loss\n0,5;1.234'))[1]).toEqual([0.5, 1234]);
  expect((await read('PD,Loss\n0.5,"1,234"'))[1]).toEqual([0.5, 1234]);
  expect((await read('Year,Loss\n1,1.234'))[1]).toEqual([1, 1.234]);
});

test.each([
  ['', /empty/],
  ['Name,Loss\n"a,1\nb,2', /row 2 has a quotation mark/],
  ['Name,Loss\na,1,234\nb,5', /row 2 has 3 fields under 2 headings/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), /old xls/],
  ['%PDF-1.4 \0 and so on', /not a text file/],
])('refuses %j', (content, message) => expect(read(content)).rejects.toThrow(message));

test('refuses a file past the size limit', () =>
  expect(readFile(new Uint8Array(100 * 2 ** 20 + 1), 'large.csv')).rejects.toThrow(
    /large.csv: the file is over the limit of 100 MB/,
  ));

test('any bytes give a rectangle of cells or a refusal', () => {
  const text = fc.string({
    unit: fc.constantFrom(...'019,,;\t"\n\n\r .-/()%€a', 'sep=', 'Name', 'Gamma('),
    maxLength: 40,
  });
  return fc.assert(
    fc.asyncProperty(fc.oneof({ arbitrary: text, weight: 3 }, fc.uint8Array()), (content) =>
      read(content).then(
        (cells) => cells.every((row) => row.length === cells[0].length && !row.some(Number.isNaN)),
        (error) => error.name === 'InputError',
      ),
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  ['rows', '1\n'.repeat(1_048_577)],
  ['columns', 'a;'.repeat(20_000)],
  ['cells', `sep=;\n${'a;'.repeat(10_000)}${'\n1'.repeat(2000)}`],
])('refuses too many %s', (what, content) =>
  expect(read(content)).rejects.toThrow(new RegExp(`limit of [\\d,]+ ${what}`)),
);

describe('code pages', () => {
  const file = (...names) =>
    Buffer.concat([Buffer.from('Name,Loss\n'), ...names.map((hex) => Buffer.from(`${hex}2c350a`, 'hex'))]);

  // The bytes are from Python's codecs.
  test.each([
    ['windows-1251', ['Пожар', 'Наводнение', 'Кража'], ['cfeee6e0f0', 'cde0e2eee4ede5ede8e5', 'caf0e0e6e0']],
    ['koi8-r', ['Пожар', 'Наводнение', 'Кража'], ['f0cfd6c1d2', 'eec1d7cfc4cec5cec9c5', 'ebd2c1d6c1']],
    ['gb18030', ['火灾', '内部欺诈', '系统故障'], ['bbf0d4d6', 'c4dab2bfc6dbd5a9', 'cfb5cdb3b9cad5cf']],
    ['big5', ['火災', '內部詐欺', '系統故障'], ['a4f5a861', 'a4bab3a1b642b4db', 'a874b2ceac47bbd9']],
    [
      'shift_jis',
      ['火災', '地震による損害', 'システム障害'],
      ['89ce8dd0', '926e906b82c982e682e991b98a51', '83568358836583808fe18a51'],
    ],
    [
      'euc-kr',
      ['화재', '내부 사기', '시스템 장애'],
      ['c8adc0e7', 'b3bbbace20bbe7b1e2', 'bdc3bdbac5db20c0e5bed6'],
    ],
    ['windows-1250', ['Pożar', 'Błąd', 'Kradzież'], ['506fbf6172', '42b3b964', '4b7261647a6965bf']],
  ])('%s is detected with a warning, or named', async (encoding, names, bytes) => {
    const [guessed] = await readFile(file(...bytes), 'a.csv');
    const [named] = await readFile(file(...bytes), 'a.csv', { encoding });
    for (const { cells } of [guessed, named]) expect(cells.slice(1).map(([name]) => name)).toEqual(names);
    expect([guessed.warning, named.warning]).toEqual([expect.stringContaining(`"${names[0]}"`), undefined]);
  });

  test('Western text needs no warning', async () => {
    const [sheet] = await readFile(
      Buffer.from('Name,Höhe\nGröße à côté,£5\nInformações,m²', 'latin1'),
      'a.csv',
    );
    expect([sheet.cells[1][0], sheet.warning]).toEqual(['Größe à côté', undefined]);
  });

  test('a wrong name is refused', async () => {
    await expect(read('a', { encoding: 'klingon' })).rejects.toThrow(/"klingon" is unknown/);
    await expect(read(file('ff'), { encoding: 'utf-8' })).rejects.toThrow(/not valid text/);
  });
});

test('says which columns held dates', async () =>
  expect((await readFile(Buffer.from(CLEAN), 'a.csv'))[0].dateColumns).toEqual([1]));
