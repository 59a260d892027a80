const path = require('node:path');
const { EsbuildPlugin } = require('esbuild-loader');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');

const ROOT = path.join(__dirname, '..');

/** A bundle in dist/<name>. Types are left to `npm run typecheck`. */
function target(name, { output, optimization, ...rest }) {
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
      minimize: false,
      minimizer: [new EsbuildPlugin({ target: 'es2022', legalComments: 'none' })],
      ...optimization,
    },
    ...rest,
  };
}

module.exports = { target };
