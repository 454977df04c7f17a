import type { Answer } from './caller';

interface Violation {
  readonly location?: string[];
  readonly message: string;
}

export interface Objections {
  readonly request?: string;
  readonly response?: string;
}

/** Prism's first objection to the request, and to the answer. */
export function objectionsTo(answer: Answer, method: string): Objections {
  const isBodiless = method === 'HEAD' || answer.status === 204 || answer.status === 205;
  const header = answer.headers.get('sl-violations') ?? '[]';
  // Prism cuts a long list off.
  if (!header.startsWith('[')) return { [header.includes('"request"') ? 'request' : 'response']: header.slice(0, 200) };
  const violations: Violation[] = JSON.parse(header);
  if (!violations.length && !answer.ok) return { request: `Prism answered ${answer.status}.` };

  const isOfAnswer = ({ location = [] }: Violation): boolean => location[0] === 'response';
  // The mocks have no headers, and Prism also wants a media type where HTTP allows no body.
  const isExcused = ({ location, message }: Violation): boolean =>
    location?.[1] === 'header' || (isBodiless && message.includes('media type ""'));
  const response = violations.find((one) => isOfAnswer(one) && !isExcused(one));
  return { request: violations.find((one) => !isOfAnswer(one))?.message, response: response?.message };
}
