const path = require('node:path');
const { EsbuildPlugin } = require('esbuild-loader');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');

const ROOT = path.join(__dirname, '..');

/** A bundle in dist/<name>. Types are left to `npm run typecheck`. `minified` matches the files to minify. */
function target(name, { output, minified, ...rest }) {
  return {
    name,
    context: ROOT,
    mode: 'production',
    devtool: false,
    performance: false,
    resolve: { extensions: ['.ts', '.tsx', '.mjs', '.js', '.json'] },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: 'esbuild-loader', options: { target: 'es2022' } },
        { test: /\.css$/, use: [MiniCssExtractPlugin.loader, 'css-loader'] },
      ],
    },
    cache: {
      type: 'filesystem',
      cacheDirectory: path.join(ROOT, '.cache'),
      buildDependencies: {
        config: [__filename, path.join(ROOT, 'webpack.config.js')],
        typescript: [path.join(ROOT, 'tsconfig.json')],
      },
    },
    output: { path: path.join(ROOT, 'dist', name), clean: true, ...output },
    // THIRD-PARTY-NOTICES.txt holds the licences, which @stdlib repeats in each of its hundreds of files.
    optimization: {
      minimize: minified !== undefined,
      minimizer: [new EsbuildPlugin({ target: 'es2022', legalComments: 'none', include: minified })],
      // A worker fetches the pieces of a chunk one after another, and the compiler would come in thirty.
      splitChunks: { chunks: (chunk) => !chunk.canBeInitial() && chunk.name !== 'compiler' },
    },
    ...rest,
  };
}

module.exports = { target };
