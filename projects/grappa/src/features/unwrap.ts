import { Feature } from '../contract/feature';
import { Loose } from '../contract/options';
import { Stage } from '../contract/stage';
import { GrappaError } from '../errors/grappa-error';
import { mapBody } from '../response/map-body';
import { isRecord } from '../values/kind';
import { defineFeature } from './define/define-feature';

/** The shape of an envelope. */
export interface UnwrapOptions {
  /** The key of the payload. @default 'data' */
  data?: string;
  /** The key of the result code. @default 'code' */
  code?: string;
  /** The key of the text that explains a failure. @default 'message' */
  message?: string;
  /** The codes that mean success, or a test of the whole envelope. @default [0, 200] */
  success?: readonly unknown[] | ((envelope: Loose) => boolean);
}

/**
 * Takes the payload out of an envelope such as `{ code: 0, data, message }`. Any other code is an `'envelope'` error
 * with that message, whose `cause` is the envelope. An empty body stays `null`.
 *
 * @example
 * @RestClient('/api') @Unwrap()
 * class OrderService {}
 */
export function Unwrap({
  data = 'data',
  code = 'code',
  message = 'message',
  success = [0, 200],
}: UnwrapOptions = {}): Feature {
  return defineFeature({
    kind: Unwrap,
    setup: ({ label, options }) => {
      const open = mapBody(({ body }) => {
        if (body === null) return null;
        const refuse = (reason: unknown): never => {
          throw new GrappaError('envelope', `${label}: ${reason}`, { cause: body });
        };
        if (!isRecord(body)) {
          return refuse('the response is no envelope. Add @Without(Unwrap) if this endpoint has none.');
        }
        if (typeof success === 'function' ? success(body) : success.includes(body[code])) return body[data];
        const text = typeof body[message] === 'string' ? body[message] : undefined;
        // Without a payload, a message is most likely a server's own word on what went wrong.
        const hasCode = body[code] !== undefined;
        if (!hasCode && typeof success !== 'function' && (data in body || text === undefined)) {
          return refuse(
            `the envelope has no "${code}". Give Unwrap the right key as its code option, or { success: () => true } if there is none.`,
          );
        }
        const detail = hasCode ? `, with "${code}" ${JSON.stringify(body[code])}` : '';
        return refuse(text ?? `the envelope reports a failure${detail}.`);
      });
      // A download on a client that unwraps has no envelope.
      return (options.responseType ?? 'json') === 'json'
        ? { stage: Stage.Unwrap, call: (call, next) => open(next(call)) }
        : undefined;
    },
  });
}
