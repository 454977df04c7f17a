import {
  FetchBackend,
  HttpBackend,
  HttpClient,
  HttpInterceptorFn,
  HttpRequest,
  HttpXhrBackend,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Backend, Feature, RestHttp } from 'ngx-grappa';
import { Authenticate, inQuery, provideAuth } from 'ngx-grappa/auth';
import { Progress, Sse } from 'ngx-grappa/streams';
import { switchMap, timer } from 'rxjs';
import { failure, grappaError, value } from '@test/calls';
import { useFetch } from '@test/live';
import { ECHO, ORIGIN } from '@test/wire';

@Injectable()
class OwnClient extends HttpClient {
  readonly #name = 'own';

  override request(...args: any[]): any {
    const [request] = args;
    if (!(request instanceof HttpRequest)) return (super.request as any)(...args);
    return timer(1).pipe(switchMap(() => super.request(request.clone({ setHeaders: { 'X-Client': this.#name } }))));
  }
}

@Injectable()
class OwnBackend extends FetchBackend {
  override handle(request: HttpRequest<unknown>) {
    return super.handle(request.clone({ setHeaders: { 'X-Signature': 'own' } }));
  }
}

const post = (...use: Feature[]) => TestBed.inject(RestHttp).request<any>('POST', ORIGIN + ECHO, [{}], { use });
const byQuery = () => provideAuth({ query: inQuery('k'), token: () => 't' });

describe("the app's subclass of HttpClient", () => {
  it('sees each call, also one that a feature sends through a backend of its own', async () => {
    const seen: string[] = [];
    const note: HttpInterceptorFn = (request, next) => (seen.push(request.urlWithParams), next(request));
    const providers = [provideHttpClient(withInterceptors([note])), { provide: HttpClient, useClass: OwnClient }];
    TestBed.configureTestingModule({ providers: [providers, byQuery()] });

    const answers = [await value(post()), await value(post(Authenticate())), await value(post())];
    expect(answers.map(({ url, headers }) => `${url} ${headers['x-client']}`)).toEqual([' own', '?k=t own', ' own']);
    expect(seen).toEqual(Array(3).fill(ORIGIN + ECHO));
    expect(Object.getPrototypeOf(OwnClient.prototype)).toBe(HttpClient.prototype);
  });

  it("fails such a call as 'setup' if it was made without Angular's handler", async () => {
    const own = { provide: HttpClient, useFactory: () => new OwnClient(inject(HttpBackend)) };
    TestBed.configureTestingModule({ providers: [own, byQuery()] });
    expect((await value(post())).headers['x-client']).toBe('own');
    expect(await failure(post(Authenticate()))).toEqual(grappaError('setup', 'provideHttpClient()'));
  });
});

describe("the app's subclass of a backend", () => {
  useFetch();
  beforeEach(() => {
    const providers = [provideHttpClient(withFetch()), { provide: FetchBackend, useClass: OwnBackend }];
    TestBed.configureTestingModule({ providers });
  });

  it.each([
    [Sse(), 'Backend(FetchBackend)'],
    [Progress({ onUpload: () => undefined }), 'Backend(HttpXhrBackend)'],
  ])("fails a call that would skip it as 'setup', with the remedy", async (feature, remedy) => {
    expect(await failure(post(feature))).toEqual(grappaError('setup', remedy));
    expect((await value(post())).headers['x-signature']).toBe('own');
    expect(Object.getPrototypeOf(OwnBackend.prototype)).toBe(FetchBackend.prototype);
  });

  it('is left out by Backend', async () => {
    const onUpload = jest.fn();
    expect((await value(post(Progress({ onUpload }), Backend(HttpXhrBackend)))).headers['x-signature']).toBeUndefined();
    expect(onUpload).toHaveBeenCalled();
  });
});
