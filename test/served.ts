import { run } from '../projects/grappa/openapi/cli/run';
import { useProject } from './documents';

/** Gives each test of the enclosing block a project, in which it can run `ngx-grappa serve` on a free port. */
export function useServe() {
  const project = useProject();
  const running: (() => Promise<number>)[] = [];
  afterEach(() => Promise.all(running.splice(0).map((stop) => stop())));

  async function start(...args: string[]) {
    const lines: string[] = [];
    const ending = new AbortController();
    const say = (text: string) => void lines.push(...text.split('\n'));
    let code: number | undefined;
    const done = run(['serve', '--port', '0', ...args], project.root, { log: say, error: say }, ending.signal);
    void done.then((given) => (code = given));
    const stop = () => (ending.abort(), done);
    running.push(stop);
    /** Waits until the command has printed such a line this often, and gives it. */
    const printed = async (pattern: RegExp, times = 1) => {
      const found = () => lines.filter((line) => pattern.test(line));
      while (found().length < times) {
        if (code !== undefined) throw new Error(`serve ended with ${code}: ${lines.join('\n')}`);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      return found().at(-1)!;
    };
    const url = (await printed(/^Listening at /)).replace('Listening at ', '');
    const request = (line: string, body?: unknown, headers: Record<string, string> = {}) => {
      const [method, path] = line.split(' ');
      const type: Record<string, string> = body === undefined ? {} : { 'Content-Type': 'application/json' };
      return fetch(url + path, { method, body: JSON.stringify(body), headers: { ...type, ...headers } });
    };
    /** Gives the body of a success, and else the status. */
    const send = async (...given: Parameters<typeof request>): Promise<any> => {
      const response = await request(...given);
      const text = await response.text();
      return response.ok ? text && JSON.parse(text) : response.status;
    };
    return { url, lines, printed, stop, request, send };
  }

  const serve = (document: string | object, ...args: string[]) => {
    project.write('openapi.yaml', document);
    return start('openapi.yaml', ...args);
  };
  return { project, start, serve };
}
