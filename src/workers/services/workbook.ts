import { loadCompiler } from '../load-compiler';
import { lazy } from './lazy';

export const workbookServices = {
  prepareCompiler: async (): Promise<void> => void (await loadCompiler()),
  inspectWorkbook: lazy(async () => (await loadCompiler()).inspectWorkbook),
  suggestOutputs: lazy(async () => (await loadCompiler()).suggestOutputs),
  replayTrial: lazy(async () => (await loadCompiler()).replayTrial),
};
