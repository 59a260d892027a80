const shared = {
  roots: ['<rootDir>/test'],
  globalSetup: '<rootDir>/scripts/generate.js',
  // The CommonJS builds of Univer and xlsx-convert ask for ES modules, which Jest cannot load as they are.
  moduleNameMapper: {
    '^lodash-es$': 'lodash',
    '^kdbush$': '<rootDir>/node_modules/kdbush/kdbush.min.js',
    '^@borgar/zip$': '<rootDir>/node_modules/@borgar/zip/dist/index.js',
    '^@jsfkit/utils$': '<rootDir>/node_modules/@jsfkit/utils/dist/index.js',
  },
  transformIgnorePatterns: ['/node_modules/(?!@jsfkit/utils/|@borgar/zip/)'],
  transform: { '\\.tsx?$|(@jsfkit.utils|@borgar.zip).*\\.js$': '<rootDir>/scripts/transpile.js' },
  testEnvironment: '<rootDir>/test/environment.js',
};

/** Folders of test/ whose tests need the build or a browser. */
const END_TO_END = ['browser', 'cli', 'hosts/excel', 'hosts/playground', 'workers'];
/** Folders of test/ that check the mathematics against closed forms and independent methods. */
const NUMERICAL = ['core', 'functions', 'reference'];

const testsIn = (folders) => folders.map((folder) => `<rootDir>/test/${folder}/**/*.test.ts?(x)`);

module.exports = {
  testTimeout: 240_000,
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: Math.min(require('node:os').availableParallelism(), 6),
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: testsIn(['*']),
      testPathIgnorePatterns: [...END_TO_END, ...NUMERICAL].map((folder) => `<rootDir>/test/${folder}/`),
    },
    { ...shared, displayName: 'numerical', testMatch: testsIn(NUMERICAL) },
    {
      ...shared,
      displayName: 'end-to-end',
      testMatch: testsIn(END_TO_END),
      globalSetup: '<rootDir>/test/browser/start.ts',
      setupFilesAfterEnv: ['<rootDir>/test/browser/retry.ts'],
      globalTeardown: '<rootDir>/test/browser/stop.ts',
    },
  ],
};
