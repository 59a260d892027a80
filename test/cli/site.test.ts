import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lundberg, temporaryFolder } from './run';

const folder = temporaryFolder();
const site = (out, url, ...rest) => lundberg(['site', '--url', url, '--out', join(folder, out), ...rest]);
const read = (...path) => readFileSync(join(folder, ...path), 'utf8');

test('the site names only its own address, and holds every file that it names', () => {
  expect(site('plain', 'https://example.com/r&d/').status).toBe(0);
  const addresses = [...read('plain', 'manifest.xml').matchAll(/"https:([^"]+)"/g)].map((match) => match[1]);
  expect(addresses).toContain('//example.com/r&amp;d/taskpane.html');
  for (const address of addresses) {
    expect(existsSync(join(folder, 'plain', address.replace('//example.com/r&amp;d/', '')))).toBe(true);
  }
  // The minifier drops the quotes.
  const anchors = [...read('plain', 'reference.html').matchAll(/<article id="?([\w.]+)/g)].map(
    ([, id]) => id,
  );
  for (const { id, helpUrl } of JSON.parse(read('plain', 'functions.json')).functions) {
    expect(helpUrl).toBe(`https://example.com/r&d/reference.html#${id}`);
    expect(anchors).toContain(id);
  }
  expect(read('plain', 'manifest.xml')).not.toMatch(/namespace/i);
  expect(read('plain', 'THIRD-PARTY-NOTICES.txt')).toMatch(/^preact \d[^]*Permission is hereby granted/m);
});

test('a namespace reaches Excel and the pane', () => {
  site('named', 'https://example.com', '--namespace', 'lb');
  const manifest = read('named', 'manifest.xml');
  expect(manifest).toMatch(/<\/Metadata>\s*<Namespace resid="Namespace"\/>/);
  expect(manifest).toContain('<bt:String id="Namespace" DefaultValue="LB"/>');
  expect(manifest.match(/taskpane\.html[^"]*/g)).toEqual(Array(2).fill('taskpane.html?namespace=LB'));
});

test.each([
  [['http://example.com'], /HTTPS/],
  [['example.com'], /HTTPS/],
  [['https://example.com/?a=1'], /HTTPS/],
  [['https://example.com', '--namespace', ''], /namespace/],
  [['https://example.com', '--namespace', 'a"b'], /namespace/],
])('%p is refused before anything is written', (args, message) => {
  expect(site('refused', ...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(readdirSync(folder)).not.toContain('refused');
});

test('each manifest has a higher version than the last', async () => {
  site('earlier', 'https://example.com/a');
  // Versions count tenths of a second.
  await new Promise((resume) => setTimeout(resume, 110));
  site('later', 'https://example.com/b');
  const versions = [
    readFileSync('manifest.xml', 'utf8'),
    read('earlier', 'manifest.xml'),
    read('later', 'manifest.xml'),
  ].map((manifest) =>
    /<Version>((?:\d{1,5}\.){3}\d{1,5})</.exec(manifest)[1].replace(/\d+/g, (part) => part.padStart(5, '0')),
  );
  expect(versions[0] < versions[1] && versions[1] < versions[2]).toBe(true);
});

test('a folder that holds files is left alone', () => {
  site('twice', 'https://example.com/first');
  expect(site('twice', 'https://example.com/second')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not empty/),
  });
  expect(read('twice', 'manifest.xml')).toContain('/first/');
});
