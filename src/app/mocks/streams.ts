import { MockApi } from 'ngx-grappa/mock';
import { interval, map, merge, Subject } from 'rxjs';
import { answerTo, REPORT_NAME, reportRows } from '../../../server/samples';
import { StreamsApi } from '../streams/streams-api';

export function mockStreams(mock: MockApi): void {
  const drops = new Subject<void>();
  const broken = drops.pipe(
    map(() => {
      throw new Error('The connection was dropped.');
    }),
  );

  mock.on(StreamsApi, 'ask').stream(({ body }) => answerTo(body.question).map((text) => ({ text })), { every: 60 });
  mock.on(StreamsApi, 'ticks').stream(({ headers }) => {
    const last = Number(headers['Last-Event-ID'] ?? 0);
    const ticks = interval(400).pipe(map((index) => last + index + 1));
    return merge(ticks.pipe(map((count) => ({ id: `${count}`, data: { count } }))), broken);
  });
  mock.on(StreamsApi, 'dropConnections').reply(() => {
    drops.next();
    return [204];
  });
  mock.on(StreamsApi, 'report').reply(200, new File(reportRows(), REPORT_NAME, { type: 'text/csv' }));
}
