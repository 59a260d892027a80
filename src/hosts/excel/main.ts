import { OUTLINES } from '../../functions/generated/outlines';
import { FunctionPool } from '../../workers/function-pool';
import { spawnInBrowser } from '../../workers/spawn-browser';
import { registerFunctions } from './functions';
import { PendingCalls } from './pending-calls';
import { build, mostWorkers } from './platform';
import { officeTheme } from './theme';
import { excelWorkbook } from './workbook';

const element = document.getElementById('pane') as HTMLElement;
const calls = new PendingCalls();

async function showPane(): Promise<void> {
  const { mountPane } = await import(/* webpackChunkName: "pane" */ '../../taskpane/mount');
  const workbook = excelWorkbook(new URLSearchParams(location.search).get('namespace'), calls);
  const host = { workbook, spawn: spawnInBrowser, mostWorkers: mostWorkers(), build: build() };
  const mount = (): void => mountPane(element, { ...host, theme: officeTheme() });
  element.replaceChildren();
  mount();
  // Excel has no event for a change of theme.
  window.addEventListener('focus', mount);
}

async function start(): Promise<void> {
  if (typeof Office === 'undefined')
    throw new Error("Microsoft's office.js did not load. Check the connection.");
  // Formulas must work while the pane is closed, and even if it fails to load.
  const pool = new FunctionPool(spawnInBrowser, mostWorkers);
  if (typeof CustomFunctions !== 'undefined')
    registerFunctions(OUTLINES, (...call) => calls.track(pool.invoke(...call)));
  const { host } = await Office.onReady();
  if (!host) throw new Error('This page runs inside Excel: add manifest.xml there as an add-in.');
  await showPane();
}

start().catch((error: Error) => (element.textContent = `Lundberg cannot start. ${error.message}`));
