import { HttpEvent, HttpEventType, provideHttpClient, withFetch } from '@angular/common/http';
import { Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { GET, POST, RestClient, withOptions } from 'ngx-grappa';
import { provideGrappaMock } from 'ngx-grappa/mock';
import { lastValueFrom, Observable, toArray } from 'rxjs';

@Injectable()
@RestClient({ baseUrl: '/test', headers: { 'Content-Type': 'application/json' } })
class Api {
  @POST('/echo') send!: (body: unknown) => Observable<any>;
  @POST('/echo', { bodyType: 'multipart', reportProgress: true }) upload!: (
    parts: object,
  ) => Observable<HttpEvent<any>>;
  @POST('/scripts') script!: (replies: object[]) => Observable<number>;
  @GET('/scripts/{0}') hits!: (script: number) => Observable<{ aborted: boolean }[]>;
  @GET('/play/{0}', { responseType: 'blob' }) download!: (script: number) => Observable<Blob>;
}

const failure = (call: Observable<unknown>) =>
  lastValueFrom(call).then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );

for (const backend of ['XHR', 'fetch']) {
  describe(`the ${backend} backend`, () => {
    let api: Api;
    const script = (...replies: object[]) => lastValueFrom(api.script(replies));
    async function until(id: number, condition: (hit?: { aborted: boolean }) => unknown) {
      while (!condition((await lastValueFrom(api.hits(id)))[0]));
    }

    beforeEach(() => {
      const mock = provideGrappaMock({
        onNoMatch: 'passthrough',
        routes: { 'GET /play/-1': new Blob(['mocked'], { type: 'text/csv' }) },
      });
      TestBed.configureTestingModule({
        providers: [Api, backend === 'fetch' ? provideHttpClient(withFetch()) : provideHttpClient(), mock],
      });
      api = TestBed.inject(Api);
    });

    it("posts FormData with the browser's boundary, in spite of a default Content-Type", async () => {
      const form = new FormData();
      form.append('file', new File(['content'], 'a.txt'));
      const { headers, body } = await lastValueFrom(api.send(form));
      const [type, boundary] = headers['content-type'].split('; boundary=');
      expect(type).toBe('multipart/form-data');
      expect(body).toContain(`--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="a.txt"`);
    });

    it('posts the bytes of a view, and one part for each file of a FileList', async () => {
      expect((await lastValueFrom(api.send(new TextEncoder().encode('[raw]').subarray(1, 4)))).body).toBe('raw');
      const picked = new DataTransfer();
      for (const name of ['a.txt', 'b.txt']) picked.items.add(new File(['x'], name));
      const { body } = await lastValueFrom(withOptions(api, { bodyType: 'multipart' }).send({ f: picked.files }));
      expect(body.match(/name="f"; filename="[^"]*"/g)).toEqual([
        'name="f"; filename="a.txt"',
        'name="f"; filename="b.txt"',
      ]);
    });

    it('posts a Blob as it is', async () => {
      expect((await lastValueFrom(api.send(new Blob(['raw'])))).body).toBe('raw');
    });

    it(
      backend === 'XHR' ? 'reports upload progress' : 'uploads without progress, and warns with the remedy',
      async () => {
        const warn = spyOn(console, 'warn');
        const events = await lastValueFrom(api.upload({ file: new Blob(['x'.repeat(200_000)]) }).pipe(toArray()));
        expect(events.at(-1)).toEqual(jasmine.objectContaining({ status: 200 }));
        expect(events.some(({ type }) => type === HttpEventType.UploadProgress)).toBe(backend === 'XHR');
        expect(warn.calls.allArgs()).toEqual(
          backend === 'XHR' ? [] : [[jasmine.stringMatching(/Api.upload.*withXhr/)]],
        );
      },
    );

    it('downloads a Blob, real or mocked', async () => {
      for (const [id, text] of [
        [await script({ text: 'a,b', headers: { 'Content-Type': 'text/csv' } }), 'a,b'],
        [-1, 'mocked'],
      ] as const) {
        const blob = await lastValueFrom(api.download(id));
        expect([blob.type, await blob.text()]).toEqual(['text/csv', text]);
      }
    });

    it("reads a failed download's JSON or text", async () => {
      const id = await script(
        { status: 422, json: { field: 'name' } },
        { status: 502, text: '<h1>Down</h1>', headers: { 'Content-Type': 'text/html' } },
      );
      expect((await failure(api.download(id))).error).toEqual({ field: 'name' });
      expect((await failure(api.download(id))).error).toBe('<h1>Down</h1>');
    });

    it('aborts on the wire when the subscriber leaves', async () => {
      const id = await script({ hang: true });
      const call = api.download(id).subscribe();
      await until(id, (hit) => hit);
      call.unsubscribe();
      await expectAsync(until(id, (hit) => hit!.aborted)).toBeResolved();
    });

    it('aborts on the wire on a signal', async () => {
      const id = await script({ hang: true });
      const controller = new AbortController();
      const error = failure(withOptions(api, { signal: controller.signal }).download(id));
      await until(id, (hit) => hit);
      controller.abort();
      expect((await error).code).toBe('aborted');
      await until(id, (hit) => hit!.aborted);
    });
  });
}
