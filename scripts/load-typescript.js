// Lets scripts drive pages with the tests' helpers, which are TypeScript.
const fs = require('node:fs');
const transpile = require('./transpile');

require.extensions['.ts'] = (module, file) =>
  module._compile(transpile.process(fs.readFileSync(file, 'utf8'), file).code, file);
