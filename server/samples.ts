/** What the demo's assistant says, word by word. The server and the mocks share it. */
export function answerTo(question: string): string[] {
  const answer = `You asked "${question}". This answer comes from a POST, one word at a time, through the app's own interceptors.`;
  return answer.split(/(?<= )/);
}

export const REPORT_NAME = 'Résumé of the year.csv';

export function reportRows(): string[] {
  return Array.from({ length: 20_000 }, (_, index) => `${index + 1},${(index * 37) % 101}\n`);
}
