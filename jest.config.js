const { createCjsPreset } = require('jest-preset-angular/presets');

/** @type {import('jest').Config} */
module.exports = {
  ...createCjsPreset({ tsconfig: '<rootDir>/tsconfig.spec.json' }),
  roots: ['<rootDir>/projects', '<rootDir>/src', '<rootDir>/bench', '<rootDir>/test'],
  testMatch: ['**/*.spec.ts', '!**/*.browser.spec.ts'],
  // Jest loads CommonJS, so it has to translate the ES modules of these.
  transformIgnorePatterns: ['node_modules/(?!.*\\.mjs$|@exodus/bytes/|@faker-js/)'],
  testEnvironment: '<rootDir>/test/environment.js',
  globalSetup: '<rootDir>/test/start-servers.js',
  globalTeardown: '<rootDir>/test/stop-servers.js',
  setupFilesAfterEnv: ['<rootDir>/test/setup.js'],
  moduleNameMapper: {
    '^ngx-grappa$': '<rootDir>/projects/grappa/src/index.ts',
    '^ngx-grappa/(.*)$': '<rootDir>/projects/grappa/$1/index.ts',
    '^@test/(.*)$': '<rootDir>/test/$1.ts',
  },
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: '100%',
  // It only ends a test that hangs, so it is far above what a busy machine needs.
  testTimeout: 180_000,
};
