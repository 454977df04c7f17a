const { createCjsPreset } = require('jest-preset-angular/presets');

// `npm run test:model` sets it, to try another commit's library.
const LIBRARY = process.env.GRAPPA_SOURCE ?? '<rootDir>/projects/grappa';

/** @type {import('jest').Config} */
module.exports = {
  ...createCjsPreset({ tsconfig: '<rootDir>/tsconfig.spec.json' }),
  roots: ['<rootDir>/projects', '<rootDir>/src', '<rootDir>/bench', '<rootDir>/test'],
  testMatch: ['**/*.spec.ts', '!**/*.browser.spec.ts'],
  testEnvironment: '<rootDir>/test/environment.js',
  globalSetup: '<rootDir>/test/start-servers.js',
  globalTeardown: '<rootDir>/test/stop-servers.js',
  setupFilesAfterEnv: ['<rootDir>/test/setup.js'],
  moduleNameMapper: {
    '^ngx-grappa$': `${LIBRARY}/src/index.ts`,
    '^ngx-grappa/(.*)$': `${LIBRARY}/$1/index.ts`,
    '^@test/(.*)$': '<rootDir>/test/$1.ts',
  },
  // It only ends a test that hangs, so it is far above what a busy machine needs.
  testTimeout: 180_000,
};
