/** `npm run test:slow [PART | PATH]…`. Every part runs, even after one has failed. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { build } from './lib/build.mjs';
import { ensureCorpus } from './lib/corpus/copy.mjs';
import { nodeVersionProblem } from './lib/node-version.mjs';
import { ROOT } from './lib/paths.mjs';
import { main, say, SetupError } from './lib/process.mjs';
import { chooseParts, PARTS } from './lib/slow/parts.mjs';
import { runInLanes } from './lib/slow/schedule.mjs';
import { TOOLS } from './lib/slow/tools.mjs';
import { countsOf, countVitest, describeCounts, printSummary } from './lib/test-counts.mjs';

const LANES = 2;

/** Parts run side by side, so each line of output starts with its part's name. */
async function runLabelled(label, args) {
  const child = spawn(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, UDL_SUITE: 'slow' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on('line', line => console.log(`[${label}] ${line}`));
  const [status] = await once(child, 'close');
  return status === 0;
}

/** Gives the reason if the part cannot run. The others run all the same. */
async function prepare({ tools = [], corpus = [] }) {
  try {
    for (const tool of tools) TOOLS[tool]();
    if (corpus.length > 0) await ensureCorpus(corpus);
    return undefined;
  } catch (error) {
    return error;
  }
}

async function runPart({ name, paths, obstacle }) {
  say(`Part ${name}`);
  const start = Date.now();
  const counts = await countsOf(() => {
    if (obstacle) throw obstacle;
    return countVitest(args => runLabelled(name, [...args, ...paths]));
  });
  const timed = { ...counts, minutes: (Date.now() - start) / 60_000 };
  say(`Part ${name}: ${describeCounts(timed)}`);
  return timed;
}

await main(async () => {
  const words = process.argv.slice(2);
  if (words[0] === '--list') return console.log(JSON.stringify(PARTS.map(({ name }) => name)));
  const problem = nodeVersionProblem();
  if (problem) throw new SetupError(problem);
  const parts = chooseParts(words);
  await build();
  // Before any test starts, since apt does one install at a time.
  for (const part of parts) part.obstacle = await prepare(part);

  say('Tests with real compilers and generators (all parts, the first time: some hours)');
  const countsByPart = new Map(parts.map(({ name }) => [name, undefined]));
  await runInLanes(parts, LANES, async part => countsByPart.set(part.name, await runPart(part)));
  printSummary(countsByPart);
});
