import { HttpResponse } from '@angular/common/http';
import { DestroyRef, inject, Injectable, NgZone } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { quietTimer } from 'ngx-grappa/internal';
import { Subscription } from 'rxjs';
import { backoff } from '../connection';
import { CurrentUser } from '../current-user';
import { StoredWrite } from '../store/format';
import { forEachLeaf, listsOf, unstorableIn } from '../store/storable';
import { Answer, Callers } from './callers';
import { Endpoint } from './endpoints';
import { Optimistic } from './optimistic';
import { Ending, Queue } from './queue';
import { Send } from './send';
import { withoutOwnId, withRealIds } from './temp-ids';
import { refusal, Verdict, verdictOn } from './verdict';

/** A request that hangs would hold up all writes. One with a file may take any time. */
const SEND_LIMIT_MS = 300_000;

/** The longest `Retry-After` that is obeyed. */
export const MAX_WAIT_MS = 3_600_000;

/** Sends one write, and stores what has become of it. */
@Injectable({ providedIn: 'root' })
export class Delivery {
  private readonly queue = inject(Queue);
  private readonly callers = inject(Callers);
  private readonly optimistic = inject(Optimistic);
  private readonly user = inject(CurrentUser);
  private readonly zone = inject(NgZone);
  private readonly life = new Subscription();

  constructor() {
    inject(DestroyRef).onDestroy(() => this.life.unsubscribe());
  }

  /** `endpoints` are the members that it may be for. Only the right one builds its path. */
  async deliver(write: StoredWrite, endpoints: readonly Endpoint[]): Promise<Verdict> {
    if (this.queue.writes.size > 1) this.optimistic.holdReloads();
    let send: Send | undefined;
    let creates: string | undefined;
    for (const endpoint of endpoints) {
      creates = endpoint.options.creates;
      send = await this.send(write, endpoint);
      if (!send.builds) break;
    }
    const verdict = send ? verdictOn(send) : refusal('The app no longer has its endpoint.', write.mayHaveArrived);
    const answer = answerOf(send, verdict);
    const caller = verdict.is === 'waiting' ? undefined : this.callers.get(write.id);
    if (caller) caller.answer = answer;
    try {
      await this.store(write, verdict, answer, realIdIn(send?.result, creates));
    } catch (error) {
      // The write stays as one that was under way, and its caller can still learn the truth.
      if (caller && answer) this.callers.deliver(caller, answer);
      throw error;
    }
    return verdict;
  }

  private async send(write: StoredWrite, endpoint: Endpoint): Promise<Send> {
    const { ids } = this.queue;
    const args = withRealIds(withoutOwnId(write.args, endpoint.options.creates).args, ids);
    const send = new Send(
      { ...write, args, path: withRealIds(write.path, ids) },
      () => this.user.now() === write.user,
      () => !!this.callers.get(write.id),
    );
    const life = new Subscription();
    this.life.add(life);
    let hasFile = false;
    forEachLeaf(args, (leaf) => (hasFile ||= leaf instanceof Blob));
    const giveUp = (): void => {
      const error = new GrappaError('timeout', `${write.label}: no answer within ${SEND_LIMIT_MS} ms.`);
      send.answer ??= { error };
      send.finish({ error });
      life.unsubscribe();
    };
    const timer = hasFile ? undefined : quietTimer(this.zone, SEND_LIMIT_MS, giveUp);
    // What comes after the result, such as `OnSuccess`, goes on by itself.
    await this.zone.run(() => send.run(endpoint, life));
    timer?.unsubscribe();
    this.life.remove(life);
    return send;
  }

  private store(
    write: StoredWrite,
    verdict: Verdict,
    answer: Answer | undefined,
    realId: string | number | undefined,
  ): Promise<void> {
    const ending = verdict.is === 'done' ? endingOf(write, answer) : undefined;
    return this.queue.change(
      async (writes) => {
        if (verdict.is === 'done') {
          if (write.creates && realId !== undefined) await writes.noteRealId(write.creates, realId);
          return writes.remove(write);
        }
        const { mayHaveArrived } = verdict;
        if (verdict.is !== 'waiting') {
          return writes.setAside(write, { reason: verdict.is, failure: verdict.failure, mayHaveArrived });
        }
        const [now, failures] = [Date.now(), (write.failures ?? 0) + 1];
        const times = {
          retryAt: now + backoff(failures),
          notBefore: verdict.retryAfter && now + Math.min(verdict.retryAfter, MAX_WAIT_MS),
        };
        return writes.update(write, { ...times, failures, mayHaveArrived, hasWaited: true, isUnderWay: false });
      },
      write.user,
      ending,
    );
  }
}

export function realIdIn(result: Send['result'], name: string | undefined): string | number | undefined {
  const id =
    result && 'value' in result && name
      ? (result.value as Record<string, unknown> | null | undefined)?.[name]
      : undefined;
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

/** To its caller, a DELETE that finds nothing any more is a success too. */
function answerOf(send: Send | undefined, verdict: Verdict): Answer | undefined {
  if (verdict.is === 'done' && (send!.wire?.status ?? 0) >= 400) return { response: new HttpResponse({ status: 204 }) };
  if (verdict.is === 'done' && !send!.answer) return { response: send!.wire as HttpResponse<unknown> };
  return send?.answer;
}

function endingOf({ id }: StoredWrite, answer: Answer | undefined): Ending {
  if (!answer || !('response' in answer)) return { id, isDone: true };
  const { status, headers, body } = answer.response;
  const isData = body instanceof ArrayBuffer || !unstorableIn(body);
  return { id, isDone: true, response: isData ? { status, headers: listsOf(headers), body } : undefined };
}
