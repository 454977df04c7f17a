const { TestEnvironment } = require('jest-environment-jsdom');

/** Stock jsdom, as users have it, with its page on the test server so that relative URLs reach that. */
module.exports = class extends TestEnvironment {
  constructor(config, context) {
    const testEnvironmentOptions = { ...config.projectConfig.testEnvironmentOptions, url: process.env.TEST_ORIGIN };
    super({ ...config, projectConfig: { ...config.projectConfig, testEnvironmentOptions } }, context);
    // For tests that ask for them. See `useFetch`.
    this.global.nodeGlobals = { fetch, Headers, AbortController, TextDecoder, TextEncoder };
    // jsdom logs each failed XHR, and many tests make one fail.
    const [log] = this.dom.virtualConsole.listeners('jsdomError');
    this.dom.virtualConsole.removeAllListeners('jsdomError').on('jsdomError', (error) => {
      if (error.type !== 'XMLHttpRequest') log(error);
    });
  }
};
