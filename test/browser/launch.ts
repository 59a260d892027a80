import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The Chromium from the npm registry, with the libraries and fonts that a bare Linux lacks. */
async function packagedOptions() {
  const packaged = await import('@sparticuz/chromium');
  const folder = dirname(require.resolve('@sparticuz/chromium'));
  const executablePath = await packaged.default.executablePath();
  const { inflate } = await import(join(folder, 'lambdafs.cjs'));
  const libraries = join(await inflate(join(folder, '../../bin/al2023.tar.br')), 'lib');
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: libraries,
    FONTCONFIG_PATH: join(dirname(executablePath), 'fonts'),
  };
  return { executablePath, env, args: ['--disable-gpu'] };
}

/**
 * The packaged Chromium where it runs, since it has no window to draw and is the quickest. Elsewhere an installed Chrome,
 * Edge or Chromium. LUNDBERG_BROWSER may give a path.
 */
export async function startBrowser(way: 'launch' | 'launchServer') {
  const launch = (options) => chromium[way]({ host: '127.0.0.1', ...options });
  const chosen = process.env.LUNDBERG_BROWSER;
  if (chosen) return launch({ executablePath: chosen });
  const hasPackaged = process.platform === 'linux' && process.arch === 'x64';
  const installed = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, 'chromium'), join(folder, 'chromium-browser')])
    .concat('/Applications/Chromium.app/Contents/MacOS/Chromium')
    .filter(existsSync);
  for (const options of [
    ...(hasPackaged ? [await packagedOptions()] : []),
    { channel: 'chrome' },
    { channel: 'msedge' },
    ...installed.map((executablePath) => ({ executablePath })),
  ]) {
    const browser = await launch(options).catch(() => undefined);
    if (browser) return browser;
  }
  throw new Error('The browser tests need Chrome, Edge or Chromium.');
}

/** The shared browser while Jest runs, where closing it only closes this test's pages. Otherwise a new one. */
export function launchBrowser() {
  const endpoint = process.env.LUNDBERG_BROWSER_ENDPOINT;
  return endpoint ? chromium.connect(endpoint) : startBrowser('launch');
}
