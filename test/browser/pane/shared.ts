// The files of this folder share a page, since starting the playground takes longer than most of their tests.
import { openPlayground } from '../playground';

export let app;

export const button = (name) => app.pane.getByRole('button', { name });
export const field = (label) => app.pane.getByLabel(label, { exact: true });

/** Leaves only the Welcome sheet, and shows a view of a new pane. */
export async function startOn(view, width = '') {
  await app.reset();
  await app.pane.evaluate((pane, value) => (pane.style.width = value), width);
  if (view === 'Simulate') await button('Run simulation').waitFor();
  else await app.pane.getByRole('tab', { name: view }).click();
}

beforeAll(async () => void (app = await openPlayground()));
afterAll(() => app?.close());
afterEach(() => expect(app.faults.splice(0)).toEqual([]));
