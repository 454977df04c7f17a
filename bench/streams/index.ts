import { startApp } from '../app';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { GET, provideGrappa } from 'ngx-grappa';
import { JsonLines, Sse } from 'ngx-grappa/streams';
import { Observable } from 'rxjs';
import { measure, ratio, Work } from '../measure';
import { spawnServer } from '../spawn-server';
import { bareLoop, microsoft, Read } from './readers';
import { Format } from './server';

export { serve } from './server';

class Api {
  @GET('{+0}') @Sse() sse!: (path: string) => Observable<unknown>;
  @GET('{+0}') @JsonLines() lines!: (path: string) => Observable<unknown>;
}

export async function run(): Promise<void> {
  const { origin, stop } = await spawnServer(__filename);
  const app = await startApp(Api, provideHttpClient(withFetch()), provideGrappa({ baseUrl: origin }));
  const work =
    (read: Read, path: string): Work =>
    async (count) => {
      for (let round = 0; round < count; round++) await read(origin + path, () => undefined);
    };

  const rows: Record<string, object> = {};
  for (const format of ['sse', 'lines'] as Format[]) {
    const ours: Read = (url, onItem) => app.injector.get(Api)[format](url.slice(origin.length)).forEach(onItem);
    const path = `/${format}/items/5`;
    const times = await measure({
      ours: work(ours, path),
      bare: work(bareLoop(format), path),
      // For JSON lines it has no reader, so the bare loop runs again and shows the noise.
      other: work(format === 'sse' ? microsoft : bareLoop(format), path),
    });
    const growth = async (shape: string): Promise<string> => {
      const sizes = { few: work(ours, `/${format}/${shape}/1.5`), many: work(ours, `/${format}/${shape}/15`) };
      const { few, many } = await measure(sizes, 9);
      return ratio(many, few);
    };
    rows[format] = {
      'against a bare loop': ratio(times.ours, times.bare),
      [format === 'sse' ? 'fetch-event-source' : 'the bare loop again']: ratio(times.other, times.bare),
      'ten times the items': await growth('items'),
      'one item, ten times as long': await growth('huge'),
      'MB held at 20 MB': await mostHeld(ours, `${origin}/${format}/items/20`),
      'at 200 MB': await mostHeld(ours, `${origin}/${format}/items/200`),
    };
  }
  console.table(rows);
  stop();
  app.destroy();
}

/** The most memory that is still in use after a collection, while the stream is being read. */
async function mostHeld(read: Read, url: string): Promise<number> {
  let items = 0;
  let most = 0;
  await read(url, () => {
    if (++items % 50_000) return;
    gc!();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    most = Math.max(most, heapUsed + arrayBuffers);
  });
  return Math.round(most / 1e6);
}
