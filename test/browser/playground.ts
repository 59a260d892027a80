import { once } from 'node:events';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { serveFolder } from '../../src/cli/static-server';
import { WELCOME_OUTPUT } from '../../src/reports/examples/welcome';
import { SAVE_DELAY } from '../../src/taskpane/settings';
import { launchBrowser } from './launch';

/** Opens a built page. Requests to other sites are stopped, and listed in `faults` with the page's errors. */
export async function openPage(target, home, options = {}) {
  const server = createServer(serveFolder(resolve('dist', target), home));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const browser = await launchBrowser();
  const context = await browser.newContext({
    viewport: { width: 1400, height: 860 },
    locale: 'en-US',
    ...options,
  });
  // A busy machine needs more than Playwright's 30 s.
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
  await page.context().route(
    (request) => !request.href.startsWith(url),
    (route) => {
      faults.push(`request to ${route.request().url()}`);
      return route.abort();
    },
  );
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { page, url, faults, close };
}

/** The place of an address such as `B2` or `A1:C4`. */
export function placeOf(sheet: string, address: string) {
  const [first, last = first] = address.split(':').map((cell) => ({
    row: Number(/\d+/.exec(cell)![0]) - 1,
    column: [.../\D+/.exec(cell)![0]].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
  }));
  return { sheet, ...first, rows: last.row - first.row + 1, columns: last.column - first.column + 1 };
}

/**
 * The built playground (`npm run build -- playground`) in a browser. Addresses mean the sheet in view. A reload
 * starts afresh unless `keep` is set, but `restart` is much quicker.
 */
export async function openPlayground({
  keep = false,
  ...options
}: { keep?: boolean; colorScheme?: 'light' | 'dark' } = {}) {
  const opened = await openPage('playground', 'index.html', options);
  if (!keep) await opened.page.addInitScript(() => sessionStorage.setItem('lundberg.workbook', 'none'));
  return drivePlayground(opened);
}

/** Loads the playground into a page, which may be a second tab. */
export async function drivePlayground(opened) {
  const { page } = opened;
  const ready = () => page.locator('#pane > *').first().waitFor({ state: 'attached' });
  await page.goto(opened.url);
  await ready();

  /** The page's Workbook. Data crosses as JSON, which is far quicker than Playwright's own encoding. */
  const call = async (method, ...args) => {
    const answer = await page.evaluate(
      async ([name, text]) => JSON.stringify([await window.playground.workbook[name](...JSON.parse(text))]),
      [method, JSON.stringify(args)],
    );
    return JSON.parse(answer)[0] ?? undefined;
  };
  const activeSheet = () =>
    page.evaluate(() => window.playground.univerAPI.getActiveWorkbook().getActiveSheet().getSheetName());
  const select = async (address) => call('select', placeOf(await activeSheet(), address));

  /** Enter would pick from a list of functions that still lags behind the typing, and takes effect late. */
  const pressEnter = async () => {
    await page.waitForTimeout(300);
    await page.locator('ul[data-u-comp="sheets-formula-editor"]').first().waitFor({ state: 'detached' });
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    await page.keyboard.press('Enter');
    await page.waitForFunction(() => !window.playground.univerAPI.getActiveWorkbook().isCellEditing());
    await page.waitForTimeout(50);
  };

  return {
    ...opened,
    pressEnter,
    ready,
    /** A new workbook and a new pane, without loading the page again. */
    restart: () => page.evaluate(() => window.playground.session.startFresh()),
    /** The same much sooner, by taking all but the Welcome sheet out of this workbook. */
    reset: () =>
      page.evaluate(
        async ([output, delay]) => {
          const { session, univerAPI, workbook } = window.playground;
          const book = univerAPI.getActiveWorkbook();
          if (!book.getSheetByName('Welcome')) return session.startFresh();
          await workbook.select({ sheet: 'Welcome', ...output });
          for (const sheet of book.getSheets())
            if (sheet.getSheetName() !== 'Welcome') book.deleteSheet(sheet);
          // The old pane's last change must be saved before the settings are cleared.
          await new Promise((saved) => setTimeout(saved, delay));
          session.current.grid.settings = undefined;
          session.showPane();
        },
        [WELCOME_OUTPUT, SAVE_DELAY],
      ),
    pane: page.locator('#pane'),
    call,
    activeSheet,
    select,
    sheetNames: () =>
      page.evaluate(() =>
        window.playground.univerAPI
          .getActiveWorkbook()
          .getSheets()
          .map((sheet) => sheet.getSheetName()),
      ),
    /** Adds and shows a sheet. A formula is `{ formula: '=…' }`. */
    addSheet: (name, cells = []) =>
      call('addSheet', { name, cells, formats: [], columnWidths: [], charts: [] }),
    put: async (address, cells) => call('fill', placeOf(await activeSheet(), address), cells),
    /** Values once calculated. */
    read: async (address, sheet?) => call('read', placeOf(sheet ?? (await activeSheet()), address)),
    /** The used part of a sheet, from A1. */
    async readSheet(name?) {
      const sheet = name ?? (await activeSheet());
      const used = await call('usedArea', sheet);
      if (!used) return [];
      return call('read', {
        sheet,
        row: 0,
        column: 0,
        rows: used.row + used.rows,
        columns: used.column + used.columns,
      });
    },
    /** Types into a cell with the keyboard, as a user does. */
    async type(address, text, { enter = true } = {}) {
      await page.locator('#grid').click({ position: { x: 700, y: 600 } });
      await select(address);
      await page.keyboard.type(text, { delay: 10 });
      if (enter) await pressEnter();
    },
    openFile: (name, buffer) =>
      page.setInputFiles('#file', { name, mimeType: '', buffer: Buffer.from(buffer) }),
    /** Opens an xlsx file as the workbook, and resolves to what the toolbar says of it. */
    async openWorkbook(name, buffer) {
      await page.evaluate(() => (document.getElementById('message').textContent = ''));
      await page.setInputFiles('#file', { name, mimeType: '', buffer: Buffer.from(buffer) });
      return page.locator('#message', { hasText: /^(?!Opening)./ }).innerText();
    },
    /** The bytes of the workbook as the toolbar downloads it. */
    async download() {
      const [file] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
      return Buffer.concat(await (await file.createReadStream()).toArray());
    },
    screenshot: (path) => page.screenshot({ path }),
  };
}
