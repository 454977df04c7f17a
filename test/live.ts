import { EnvironmentProviders, Provider } from '@angular/core';
import { once } from 'node:events';
import { createServer, IncomingHttpHeaders, Server, ServerResponse } from 'node:http';
import { AddressInfo } from 'node:net';
import { Feature, GET, POST, RestClient } from 'ngx-grappa';
import { Observable } from 'rxjs';
import { make, until } from './calls';

/** Gives the tests of the enclosing block Node's fetch, which jsdom lacks. */
export function useFetch() {
  const page = globalThis as any;
  const before = Object.fromEntries(Object.keys(page.nodeGlobals).map((name) => [name, page[name]]));
  beforeAll(() => Object.assign(page, page.nodeGlobals));
  afterAll(() => Object.assign(page, before));
}

/** A request that the test answers bit by bit. */
export class Line {
  isClosed = false;

  constructor(
    readonly headers: IncomingHttpHeaders,
    readonly body: string,
    readonly response: ServerResponse,
  ) {
    response.on('close', () => (this.isClosed = true));
  }

  open(type = 'text/event-stream', status = 200) {
    this.response.writeHead(status, { 'Content-Type': type }).flushHeaders();
    return this;
  }

  write(text: string | Uint8Array) {
    this.response.write(text);
    return this;
  }

  end(text = '') {
    this.response.end(text);
  }

  /** Resets the connection once what was written has left. */
  break() {
    this.response.write('', () => this.response.destroy());
  }
}

/** Starts a real server for each test of the enclosing block. */
export function useLiveServer() {
  let server: Server;
  const live = {
    url: '',
    lines: [] as Line[],
    async line(index = 0) {
      await until(() => live.lines[index]);
      return live.lines[index];
    },
  };
  beforeEach(async () => {
    const lines: Line[] = (live.lines = []);
    server = createServer(async (request, response) => {
      let body = '';
      for await (const chunk of request) body += chunk;
      lines.push(new Line(request.headers, body, response));
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    live.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterEach(() => server.close().closeAllConnections());
  return live;
}

/** A small client whose two endpoints have these features. */
export function streamClient(baseUrl: string, use: Feature[], ...providers: (Provider | EnvironmentProviders)[]) {
  @RestClient(baseUrl)
  class Api {
    @GET('/feed', { use }) get!: () => Observable<any>;
    @POST('/feed', { use }) post!: (body?: unknown) => Observable<any>;
  }
  return make(Api, ...providers);
}
