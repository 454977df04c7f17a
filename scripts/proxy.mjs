export default {
  '/api/**': {
    target: process.env.API_URL,
    // By itself, the proxy leaves the browser waiting when the server drops a stream.
    configure: (proxy) =>
      proxy.on('proxyRes', (answer, _, response) => answer.on('close', () => answer.complete || response.destroy())),
  },
};
