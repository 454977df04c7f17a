import { check } from 'ngx-grappa/internal';

export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  check(choices.includes(value), name, value, choices.map((choice) => JSON.stringify(choice)).join(' or '));
}

export function checkSize(name: string, size: number): void {
  check(typeof size === 'number' && size >= 1, name, size, 'a number of characters, from 1');
}
