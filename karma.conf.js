const { mkdirSync, writeFileSync } = require('node:fs');
const express = require('express');
const { require: requireTs } = require('tsx/cjs/api');
const { findChromium, FLAGS } = require('./scripts/chromium');

/** Serves the tests' routes on Karma's own origin. Karma's injector cannot read an arrow function. */
function testRoutes() {
  return express().use('/test', requireTs('./server/test-routes.ts', __filename).testRoutes());
}

/** Leaves the counts for .ci/run. */
function Counts() {
  this.onRunComplete = (_, { success, failed }) => {
    mkdirSync('tmp/results', { recursive: true });
    writeFileSync('tmp/results/karma.json', JSON.stringify({ passed: success, failed }));
  };
}

module.exports = (config) => {
  const chromium = findChromium();
  if (!chromium) throw new Error('No Chromium was found. Put it on PATH, or set CHROME_BIN.');
  process.env.CHROME_BIN = chromium;
  config.set({
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    frameworks: ['jasmine'],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      { 'middleware:routes': ['factory', testRoutes] },
      { 'reporter:counts': ['type', Counts] },
    ],
    beforeMiddleware: ['routes'],
    reporters: ['dots', 'counts'],
    browsers: ['Quiet'],
    // Chromium refuses to start as root with its sandbox.
    customLaunchers: {
      Quiet: { base: 'ChromeHeadless', flags: [...FLAGS, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])] },
    },
  });
};
