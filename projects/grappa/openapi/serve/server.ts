import { createFake, Fake, MockRoutes } from 'ngx-grappa/fake';
import { once } from 'node:events';
import { createServer, IncomingMessage, ServerResponse } from 'node:http';
import { AddressInfo } from 'node:net';
import { Failure, messageOf, UsageError } from '../failure';
import { ServerOptions } from '../options';

const LOOPBACK = /^(([\w-]+\.)*localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i;
const MAX_DELAY = 3_600_000;

/** An HTTP server whose routes can be replaced while it runs. */
export class FakeServer {
  private readonly server = createServer((request, response) => this.answer(request, response));
  private readonly options: Required<ServerOptions>;
  private fake?: Fake;
  private isOnLoopback = true;

  constructor(
    { port = 3000, host = '127.0.0.1', delay = 0, errorRate = 0 }: ServerOptions,
    private readonly log: (line: string) => void,
  ) {
    if (!Number.isInteger(port) || port > 65_535) throw new UsageError(`--port is ${port}. Give one from 0 to 65535.`);
    if (errorRate > 1) throw new UsageError(`--error-rate is ${errorRate}. Give a share from 0 to 1, such as 0.1.`);
    if (delay > MAX_DELAY) throw new UsageError(`--delay is ${delay}. Give at most ${MAX_DELAY} milliseconds.`);
    this.options = { port, host, delay, errorRate };
  }

  /** Answers by these routes from now on. It gives its origin. */
  async use(routes: MockRoutes): Promise<string> {
    const { delay, errorRate } = this.options;
    this.fake = createFake({ routes, delay, errorRate, onNoMatch: '404', historyLimit: 0 });
    if (!this.server.listening) await this.listen();
    const { address, port } = this.server.address() as AddressInfo;
    this.isOnLoopback = LOOPBACK.test(address);
    return `http://${address.includes(':') ? `[${address}]` : address}:${port}`;
  }

  async close(): Promise<void> {
    if (!this.server.listening) return;
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private async listen(): Promise<void> {
    const { port, host } = this.options;
    try {
      await once(this.server.listen(port, host), 'listening');
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      throw new Failure(
        isTaken
          ? `Port ${port} is in use. Give another with --port.`
          : `Cannot listen at ${host}, port ${port}: ${messageOf(error)}.`,
      );
    }
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const start = performance.now();
    response.on('close', () => {
      const outcome = response.headersSent ? response.statusCode : 'no answer';
      this.log(`${request.method} ${request.url} ${outcome} ${Math.round(performance.now() - start)} ms`);
    });
    const stranger = this.isOnLoopback ? strangerIn(request) : undefined;
    if (stranger === undefined) return this.fake!.handler(request, response);
    const message = `This server allows only pages of this computer, and not ${stranger}. To allow all, give --host 0.0.0.0.`;
    response.writeHead(403, { 'Content-Type': 'application/json' }).end(JSON.stringify({ message }));
  }
}

/** Any site that the user has open can send requests to loopback, also under a name of its own that leads there. */
function strangerIn({ headers: { origin, host } }: IncomingMessage): string | undefined {
  return [origin, host && `http://${host}`].find(
    (url) => url !== undefined && !(URL.canParse(url) && LOOPBACK.test(new URL(url).hostname)),
  );
}
