const fs = require('node:fs');
const path = require('node:path');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');
const webpack = require('webpack');
const { declarations } = require('./scripts/declarations');
const { extraFiles } = require('./scripts/extra-files');
const { target } = require('./scripts/webpack-target');

const HASHED = '[name].[contenthash:8].js';

/** A page with its worker, the icons and the function reference. */
function page(name, { folder, filename, copies, plugins = [], ...rest }) {
  const icons = fs
    .readdirSync(path.join(__dirname, 'assets'))
    .map((file) => [`assets/${file}`, `assets/${file}`]);
  return target(name, {
    target: ['web', 'es2020'],
    entry: { [name]: `./${folder}/main.ts` },
    // The manifest names the first script, so only the others carry a hash in their names.
    output: { filename: ({ chunk }) => (chunk.name === name ? '[name].js' : HASHED), chunkFilename: HASHED },
    plugins: [
      new HtmlWebpackPlugin({ template: `${folder}/${filename}`, filename, hash: true }),
      new MiniCssExtractPlugin({ filename: '[name].[contenthash:8].css' }),
      extraFiles({
        ...Object.fromEntries(icons),
        'reference.html': 'src/functions/generated/reference.html',
        LICENSE: 'LICENSE',
        ...copies,
      }),
      ...plugins,
    ],
    ...rest,
  });
}

module.exports = [
  target('cli', {
    target: 'node20',
    entry: { lundberg: './src/cli/main.ts', worker: './src/workers/node-worker.ts' },
    plugins: [
      new webpack.BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: 'lundberg.js' }),
      extraFiles(),
    ],
  }),
  // Node finds the names of static exports, so this one file serves `import` as well as `require`.
  target('lib', {
    target: 'node20',
    entry: { index: './src/index.ts' },
    output: { library: { type: 'commonjs-static' } },
    plugins: [extraFiles(), declarations('tsconfig.lib.json')],
  }),
  page('addin', {
    folder: 'src/hosts/excel',
    filename: 'taskpane.html',
    copies: { 'manifest.xml': 'manifest.xml', 'functions.json': 'src/functions/generated/functions.json' },
    minified: /\.js$/,
  }),
  page('playground', {
    folder: 'src/hosts/playground',
    filename: 'index.html',
    // A first run waits for the compiler. Minifying Univer would take longer than all the rest of the build.
    minified: /^compiler/,
    // Univer's 78 dictionaries of hyphenation serve its text documents only.
    plugins: [
      new webpack.IgnorePlugin({
        contextRegExp: /engine-render/,
        resourceRegExp: /^\.\/(?!doc-)[\w-]+\.js$/,
      }),
    ],
  }),
];
