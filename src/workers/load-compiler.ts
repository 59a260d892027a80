/** The build keeps the chunk of this name in one piece. */
export const loadCompiler = (): Promise<typeof import('./workbook')> =>
  import(/* webpackChunkName: "compiler" */ './workbook');
