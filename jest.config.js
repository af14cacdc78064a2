const swc = [
  '@swc/jest',
  {
    jsc: {
      target: 'es2023',
      parser: { syntax: 'typescript', tsx: true, decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true, react: { runtime: 'automatic' } },
    },
  },
];

const shared = {
  extensionsToTreatAsEsm: ['.ts', '.tsx'],
  moduleNameMapper: { '^@latchkey/(.*)$': '<rootDir>/libs/$1/src/index.ts', '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.tsx?$': swc },
};

/** These run the built product as real processes, on one embedded PostgreSQL that is started for the whole run. */
const onRealParts = (name) => ({
  ...shared,
  displayName: name,
  roots: ['<rootDir>/test'],
  testMatch: [`<rootDir>/test/${name}/**/*.spec.ts`],
  globalSetup: '<rootDir>/test/support/global-setup.mjs',
  globalTeardown: '<rootDir>/test/support/global-teardown.mjs',
  setupFilesAfterEnv: ['<rootDir>/test/support/after-each-file.ts'],
});

export default {
  testTimeout: 180_000,
  // Most of the time goes in waiting on other processes, so even two cores can serve three files.
  maxWorkers: 3,
  projects: [
    { ...shared, displayName: 'rules', roots: ['<rootDir>/apps', '<rootDir>/libs'] },
    ...['features', 'browser', 'faults', 'package'].map(onRealParts),
  ],
};
