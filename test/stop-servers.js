module.exports = () => Promise.all(globalThis.testServers.map((server) => server.close()));
