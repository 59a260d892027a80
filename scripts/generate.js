// Writes the `generated` folders: everything that derives from the functions' JSDoc, and the kernels.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { version } = require('../package.json');
const { readFamilies, readFunctions } = require('./read-functions');
const { referenceHtml, referenceMarkdown } = require('./reference');

const ROOT = path.join(__dirname, '..');
const FUNCTIONS = path.join(ROOT, 'src/functions');
const FAMILIES = path.join(ROOT, 'src/core/distributions/families');
/** As in manifest.xml. `lundberg site` and `serve` put the real address in its place. */
const LOCAL_URL = 'https://localhost:3000';

function readFolder(folder, read) {
  const files = fs.readdirSync(folder).filter((file) => file.endsWith('.ts'));
  return files.flatMap((file) =>
    read(file, fs.readFileSync(path.join(folder, file), 'utf8')).map((item) => ({
      ...item,
      module: path.basename(file, '.ts'),
    })),
  );
}

function findFunctions() {
  const found = [...readFolder(FUNCTIONS, readFunctions), ...readFolder(FAMILIES, readFamilies)];
  const names = found.map(({ entry }) => entry.name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated) throw new Error(`Two functions are named ${repeated}.`);
  return found.sort((a, b) => (a.entry.name < b.entry.name ? -1 : 1));
}

function excelMetadata(entries) {
  const dimensionality = (matrix) => (matrix ? 'matrix' : 'scalar');
  return {
    allowErrorForDataTypeAny: true,
    functions: entries.map(({ name, description, parameters, spills }) => ({
      id: name,
      name,
      description,
      helpUrl: `${LOCAL_URL}/reference.html#${name}`,
      options: { cancelable: true },
      parameters: parameters.map((parameter) => ({
        name: parameter.name,
        description: parameter.description,
        type: 'any',
        dimensionality: dimensionality(parameter.range),
        optional: parameter.optional,
      })),
      result: { dimensionality: dimensionality(spills) },
    })),
  };
}

/** The module that holds a function, and the expression for it given that module. */
function placeOf({ entry, module, exportName }) {
  return exportName
    ? { module, member: exportName }
    : { module: 'model-families', member: `familyFunction('${entry.name.replace('MODEL.', '')}')` };
}

function implementationTable(found) {
  const modules = [...new Set(found.map((item) => placeOf(item).module))];
  return [
    "import type { Implementation } from '../index';",
    ...modules.map((module, index) => `import * as module${index} from '../${module}';`),
    'export const IMPLEMENTATIONS: Record<string, Implementation> = {',
    ...found.map((item) => {
      const { module, member } = placeOf(item);
      return `  '${item.entry.name}': module${modules.indexOf(module)}.${member},`;
    }),
    '};',
  ].join('\n');
}

function loaderTable(found) {
  const modules = [...new Set(found.map((item) => placeOf(item).module))];
  return [
    "import type { Implementation } from '../index';",
    `const modules = [${modules.map((module) => `() => import('../${module}')`).join(', ')}] as const;`,
    'export const LOADERS: Record<string, () => Promise<Implementation>> = {',
    ...found.map((item) => {
      const { module, member } = placeOf(item);
      return `  '${item.entry.name}': async () => (await modules[${modules.indexOf(module)}]()).${member},`;
    }),
    '};',
  ].join('\n');
}

/** Leaves an unchanged file alone, so that caches stay valid. */
function write(file, text) {
  const target = path.join(ROOT, file);
  if (fs.existsSync(target) && fs.readFileSync(target, 'utf8') === `${text}\n`) return;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, `${text}\n`);
}

function generate() {
  const found = findFunctions();
  const entries = found.map(({ entry }) => entry);
  write('src/functions/generated/functions.json', JSON.stringify(excelMetadata(entries), null, 1));
  write('src/functions/generated/implementations.ts', implementationTable(found));
  write('src/functions/generated/loaders.ts', loaderTable(found));
  write(
    'src/functions/generated/catalogue.ts',
    `import type { FunctionEntry } from '../index';
export const CATALOGUE: FunctionEntry[] = ${JSON.stringify(entries, null, 1)};`,
  );
  // Excel must know the functions at once, and their descriptions would delay that.
  const outlines = entries.map(({ name, spills }) => ({ name, spills }));
  write('src/functions/generated/outlines.ts', `export const OUTLINES = ${JSON.stringify(outlines)};`);
  write('src/functions/generated/reference.html', referenceHtml(entries));
  write('src/functions/generated/reference.md', referenceMarkdown(entries));
  write('src/core/generated/version.ts', `export const VERSION: string = '${version}';`);
  const kernels = path.join(__dirname, 'build-kernels.js');
  if (fs.existsSync(kernels))
    execFileSync(process.execPath, [kernels], { cwd: ROOT, stdio: ['ignore', 2, 2] });
}

module.exports = generate;

if (require.main === module) {
  generate();
  if (process.argv.includes('--docs')) {
    fs.cpSync(path.join(FUNCTIONS, 'generated/reference.md'), path.join(ROOT, 'docs/functions.md'));
  }
}
