const { require: requireTs } = require('tsx/cjs/api');

module.exports = async () => {
  const { startServer } = requireTs('../server/start-server.ts', __filename);
  // The second one is "another origin".
  globalThis.testServers = await Promise.all([startServer(), startServer()]);
  process.env.TEST_ORIGIN = globalThis.testServers[0].url;
  process.env.OTHER_ORIGIN = globalThis.testServers[1].url;
};
