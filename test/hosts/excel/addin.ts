import { openPage } from '../../browser/playground';
import { FakeWorkbook } from './fake-excel';
import { clientScript, StandIn } from './stand-in';

/** The part of office.js that starts an add-in and calls its functions. */
const RUNTIME = `
Office.onReady = async () => ({ host: 'Excel' });
Office.context.officeTheme = { bodyBackgroundColor: '#262626' };
Office.sets.ExcelApi = '1.12';
var associated = new Map();
var CustomFunctions = {
  associate: (id, run) => associated.set(id, run),
  ErrorCode: { invalidValue: '#VALUE!', notAvailable: '#N/A' },
  Error: class extends Error {
    constructor(code, message) {
      super(message);
      this.code = code;
    }
  },
};
// Playwright lists a worker only once it has loaded.
var liveWorkers = new Set();
Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    liveWorkers.add(this);
  }
  terminate() {
    liveWorkers.delete(this);
    super.terminate();
  }
};`;

/** The built add-in (`npm run build -- addin`) in a browser, with the stand-in in Excel's place. */
export async function openAddin() {
  const opened = await openPage('addin', 'taskpane.html', { viewport: { width: 320, height: 720 } });
  const { page } = opened;
  const excel = new StandIn();
  const downloads: Promise<Buffer>[] = [];
  page.on('response', (response) => {
    if (!response.url().startsWith(opened.url)) return;
    downloads.push(response.body());
    // A restart drops the bodies, which matters only to whoever asks for them.
    downloads.at(-1).catch(() => undefined);
  });
  await page.exposeFunction('executeInStandIn', (flags, request) => excel.execute(flags, request));
  let prelude = '';
  await page.route('https://appsforoffice.microsoft.com/lib/1/hosted/office.js', (route) =>
    route.fulfill({
      contentType: 'text/javascript; charset=utf-8',
      body: clientScript() + RUNTIME + prelude,
    }),
  );
  await page.goto(opened.url);
  await page.locator('#pane > *').first().waitFor({ state: 'attached' });
  return {
    ...opened,
    excel,
    startUpFiles: await Promise.all(downloads),
    /** Every file loaded so far. */
    downloads: () => Promise.all(downloads),
    /** Starts again on an empty workbook, with the given text as its saved settings. `fill` may add cells first. */
    async restart(settings = null, fill?) {
      Object.assign(excel, {
        book: new FakeWorkbook(),
        editing: undefined,
        broken: [],
        intercept: () => undefined,
      });
      fill?.(excel.book);
      prelude = `Office.context.document.settings.set('lundberg', ${JSON.stringify(settings)});
        Office.context.document.settings.saveAsync(() => undefined);`;
      await page.reload();
    },
    /** Calls a function as Excel does. `{ code }` is an error cell. */
    call: (id, args) =>
      page.evaluate(
        ([name, values]) => {
          const convert = (value) =>
            Array.isArray(value)
              ? value.map(convert)
              : value?.code
                ? new CustomFunctions.Error(value.code)
                : value;
          const invocation = ((window.invocations ??= {})[name] = {});
          const result = associated.get(name)(...convert(values), invocation);
          return result.catch(({ code, message }) => ({ code, message }));
        },
        [id, args],
      ),
  };
}
