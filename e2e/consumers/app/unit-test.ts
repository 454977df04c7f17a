import { HttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { provideGrappaDevtools } from 'ngx-grappa/devtools';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { firstValueFrom } from 'rxjs';
import { urlOf } from '../../cells/app/cases';
import { WithPolicy } from '../../cells/app/clients';

it('retries a declared call against the mock', async () => {
  TestBed.configureTestingModule({ providers: [provideGrappaMock()] });
  const mock = TestBed.inject(MockApi)
    .onGet()
    .replyOnce(503)
    .on(WithPolicy, 'get')
    .reply(200, { url: 'mocked', body: '', headers: {} });
  expect(await urlOf(TestBed.inject(WithPolicy).get())).toBe('mocked');
  expect(mock.history.length).toBe(2);
});

it('loads the lazy chunks of the devtools', async () => {
  TestBed.configureTestingModule({ providers: [provideGrappaDevtools()] });
  const http = TestBed.inject(HttpClient);
  await (window as any).grappaMock.enable();
  (window as any).grappaMock.get('/a').success('mocked');
  expect(await firstValueFrom(http.get('/a'))).toBe('mocked');
});
