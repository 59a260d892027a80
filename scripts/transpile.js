// Turns one TypeScript or ES module into CommonJS, for Jest and for the scripts. `tsc` checks the types on its own.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const SOURCE = path.join(__dirname, '../src');
const OWN_TEXT = fs.readFileSync(__filename, 'utf8');

/**
 * esbuild exports getters, which slow the numerical loops down. Plain values do as well in src/, which has no cycle of
 * imports and exports no variable.
 */
const PLAIN_EXPORTS =
  "module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true });";

module.exports = {
  process: (text, file) =>
    esbuild.transformSync(text, {
      sourcefile: file,
      loader: path.extname(file).slice(1),
      format: 'cjs',
      target: 'es2022',
      supported: { 'dynamic-import': false },
      jsx: 'automatic',
      jsxImportSource: 'preact',
      sourcemap: true,
      banner: "'use strict';",
      footer: file.startsWith(SOURCE) ? PLAIN_EXPORTS : '',
    }),
  getCacheKey: (text, file, { instrument }) =>
    createHash('sha1').update([OWN_TEXT, esbuild.version, file, instrument, text].join('\0')).digest('hex'),
};
