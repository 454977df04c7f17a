import { measureSetUp } from './fake/set-up';
import { compareServe } from './fake/serve';
import { delimiter, resolve } from 'node:path';
import { driveFakes } from './fake/fakes';
import { seededRandom } from '../../projects/grappa/fake/seeded-random';
import { compileAll } from './compile';
import { checkConformance } from './conformance/conformance';
import { generateAll } from './corpus';
import { corpus, examples, github, inDirectory, shortName } from './documents';
import { callLiveServers } from './live/live';
import { measureSchemas, proveSchemas } from './schemas/schemas';
import { buildAheadOfTime, compareSize } from './size';
import { compareSpeed, measureGrowth } from './speed';

const SAMPLE = { size: 200, seed: 1 };
const WELL_KNOWN = ['stripe.com', 'digitalocean.com', 'codat.io/accounting', 'jellyfin.local'];
const CALLED = ['jellyfin.local', 'asana.com', 'spotify.com', 'twilio.com/api', 'gitea.io', 'ably.net/control'];

function sample(): string[] {
  const random = seededRandom(SAMPLE.seed);
  const left = corpus();
  return Array.from({ length: SAMPLE.size }, () => left.splice(Math.floor(random() * left.length), 1)[0]);
}

function report(failures: readonly string[], summary: string): void {
  console.log([...failures, `${summary}: ${failures.length} failures.`].join('\n'));
  if (failures.length) process.exitCode = 1;
}

const PARTS: Record<string, () => unknown> = {
  async examples() {
    const { failures, documents } = await generateAll(examples());
    report(failures, `Generated ${documents} examples`);
  },
  async 'compile-examples'() {
    report(
      await compileAll(examples().filter((path) => path.endsWith('.json'))),
      'Compiled the examples in both decorator modes',
    );
  },
  async corpus() {
    const { failures, ...counts } = await generateAll(corpus());
    console.table(counts);
    report(failures, 'Generated');
  },
  async compile() {
    const documents = [github(), ...WELL_KNOWN.map(inDirectory), ...sample()];
    report(await compileAll(documents), `Compiled ${documents.length} documents in both decorator modes`);
  },
  aot() {
    for (const document of [github(), ...WELL_KNOWN.map(inDirectory)]) {
      buildAheadOfTime(document);
      console.log(`${shortName(document)} builds ahead of time in both decorator modes.`);
    }
  },
  async live() {
    const { calls, failures } = await callLiveServers();
    report(failures, `Made ${calls} calls to real servers`);
  },
  async schemas() {
    await measureSchemas();
    report(await proveSchemas(), 'Compared with Ajv');
  },
  async fake() {
    // Other people's documents are not committed, so the caller names them.
    const given = process.env['OPENAPI_DOCUMENTS']?.split(delimiter).map((path) => resolve(path));
    report(await driveFakes(given ?? CALLED.map(inDirectory)), 'Drove each resource');
  },
  'set-up': measureSetUp,
  serve: compareServe,
  speed: compareSpeed,
  growth: measureGrowth,
  size: compareSize,
  async conformance() {
    for (const name of CALLED) {
      const { operations, requests, mocks } = await checkConformance(inDirectory(name), name.replace(/\W/g, '-'));
      console.log(
        `${name}: of ${operations} operations, Prism objects to ${requests.size} requests and ${mocks.size} mocks.`,
      );
      for (const [member, objection] of [...requests, ...mocks]) console.log(`  ${member}: ${objection}`);
    }
  },
};

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`"${unknown}" is no part. The parts are: ${Object.keys(PARTS).join(', ')}.`);
  for (const name of names.length ? names : Object.keys(PARTS)) await PARTS[name]();
}

void main(process.argv.slice(2));
