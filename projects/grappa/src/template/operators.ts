/** One column of the table in RFC 6570, appendix A. */
export interface Operator {
  /** What goes before the first value. */
  readonly first: string;
  readonly separator: string;
  /** Whether each value follows its name. */
  readonly named?: boolean;
  /** What follows the name of an empty value. It is "=" by default. */
  readonly ifEmpty?: string;
  /** Whether reserved characters and existing escapes stay as they are. */
  readonly reserved?: boolean;
}

export const OPERATORS = {
  '': { first: '', separator: ',' },
  '+': { first: '', separator: ',', reserved: true },
  '#': { first: '#', separator: ',', reserved: true },
  '.': { first: '.', separator: '.' },
  '/': { first: '/', separator: '/' },
  ';': { first: ';', separator: ';', named: true, ifEmpty: '' },
  '?': { first: '?', separator: '&', named: true },
  '&': { first: '&', separator: '&', named: true },
} satisfies Record<string, Operator>;

export type OperatorSign = keyof typeof OPERATORS;

export function isQueryOperator(sign: OperatorSign): boolean {
  return sign === '?' || sign === '&';
}

/** Whether the expansion has no sign of its own, and so leaves a gap in the path when it has no value. */
export function needsValue(sign: OperatorSign): boolean {
  return !OPERATORS[sign].first;
}
