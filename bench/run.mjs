/** `npm run bench`: measures the real server and command beside the native generator. docs/performance.md has the method. */
import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { build } from '../scripts/lib/build.mjs';
import { DIST } from '../scripts/lib/paths.mjs';
import { Client } from './client.mjs';
import { installBaseline, stageInputs } from './inputs.mjs';
import { elapsed, inTurns, median, pause, percentile, runProcess, sample } from './timing.mjs';
import { positionOf, renamer, STROKES_PER_FIELD, typist } from './typing.mjs';

const only = process.argv.slice(2);
await build();
// With this set, Node reads a certificate bundle as it starts, which would flatter the ratio to `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;
// With this set, the baseline spends most of a refusal on its backtrace.
delete process.env.RUST_BACKTRACE;
const native = installBaseline();
const { small, large, corpus, out } = stageInputs();
const rows = [];

const shown = value => value.toFixed(value < 10 ? 2 : 0);
function record(what, value, unit, limit, target = '') {
  rows.push(
    `| ${what} | ${shown(value)} ${unit} | ${limit === undefined ? '' : `${shown(limit)} ${unit}: ${target}`} | ${limit === undefined ? '' : value <= limit ? 'yes' : 'NO'} |`,
  );
  console.error(rows.at(-1));
}

const runNative = (...args) =>
  runProcess(native, [...args, small.path, '--no-format', '--out-dir', out], { cwd: small.root });
const scaffolding = median(await sample(25, () => runNative('scaffolding'), 2));
record('baseline: native `scaffolding`', scaffolding, 'ms');

async function withClient(input, use) {
  const client = await Client.open(input);
  assert.deepEqual(
    client.first.filter(each => each.severity === 1),
    [],
    'The input must be valid.',
  );
  try {
    // Time for the Rust index and the safety net, which start after the first diagnostics.
    await pause(input === large ? 8000 : 3000);
    return await use(client);
  } finally {
    client.stop();
  }
}

const keystrokes = (client, input, fields) => {
  const type = typist(client, input.text);
  return sample(
    fields * STROKES_PER_FIELD,
    () => (type(), client.diagnostics()),
    10 * STROKES_PER_FIELD,
  );
};

async function preview(client, target, more = {}) {
  const result = await client.request('udl/preview', {
    uri: client.textDocument.uri,
    target,
    ...more,
  });
  assert.ok(!result.problem && result.text.length > 10_000, result.problem?.message);
}

const sections = {
  async keystroke() {
    const onSmall = await withClient(small, async client => {
      record(
        'an empty round trip',
        median(await sample(500, () => client.request('bench/unknown').catch(() => {}), 100)),
        'ms',
      );
      return median(await keystrokes(client, small, 40));
    });
    record(
      'keystroke to all diagnostics, median',
      onSmall,
      'ms',
      scaffolding / 10,
      'a tenth of the baseline',
    );
    record(
      'the same on the tenfold file',
      median(await withClient(large, client => keystrokes(client, large, 40))),
      'ms',
      onSmall * 3,
      '3 times the small file',
    );
  },

  busy: () =>
    withClient(small, async client => {
      const rename = renamer(client, small.text);
      const times = [];
      // Each edit outdates the preview, which starts again; so the generator is busy until the typing stops.
      for (const target of ['kotlin', 'python']) {
        rename();
        const done = preview(client, target);
        for (let stroke = 0; stroke < 150; stroke++) {
          await pause(stroke % 5 === 0 ? 110 : 10);
          times.push(await elapsed(() => (rename(), client.diagnostics())));
        }
        await done;
      }
      record(
        'the same while a preview is generated, 95th percentile',
        percentile(times, 0.95),
        'ms',
        scaffolding,
        'the baseline',
      );
    }),

  requests: () =>
    withClient(small, async client => {
      const uses = [...small.text.matchAll(/^ +(?=[A-Z]\w+\?? \w+[(;])/gm)].map(match =>
        positionOf(small.text, match.index + match[0].length + 1),
      );
      for (const method of ['completion', 'hover', 'definition']) {
        const ask = async index =>
          assert.ok(Object.keys(await client.at(method, uses[index % uses.length])).length > 0);
        await ask(0);
        // Lets the hover's generated signatures arrive, so that they are part of what is timed.
        await pause(method === 'hover' ? 4000 : 0);
        record(
          `${method}, median`,
          median(await sample(500, ask, 100)),
          'ms',
          scaffolding / 10,
          'a tenth of the baseline',
        );
      }
    }),

  preview: () =>
    withClient(small, async client => {
      const rename = renamer(client, small.text);
      for (const target of ['kotlin', 'swift']) {
        const [ours, theirs] = await inTurns(
          25,
          () => (rename(), preview(client, target)),
          () => runNative('generate', '--language', target),
          15,
        );
        record(
          `warm ${target} preview after an edit, median`,
          ours,
          'ms',
          theirs,
          'native `generate`',
        );
      }
    }),

  async start() {
    const startUp = async (input, env) => {
      let client;
      const time = await elapsed(async () => (client = await Client.open(input, env)));
      client.stop();
      await pause(50);
      return time;
    };
    // A server that lives for a second leaves its compiled code in the cache.
    await withClient(small, () => {});
    const [bare, usual, uncached, tiny] = [[], [], [], []];
    for (let round = 0; round < 15; round++) {
      bare.push(await elapsed(() => runProcess(process.execPath, ['-e', '0'])));
      usual.push(await startUp(small));
      uncached.push(await startUp(small, { XDG_CACHE_HOME: join(out, `cache-${round}`) }));
      tiny.push(await startUp({ ...small, text: 'namespace loro {};' }));
    }
    record(
      'server start to first diagnostics, median',
      median(usual),
      'ms',
      median(bare) * 4,
      '4 times `node -e 0`',
    );
    record('the same for a one-line file', median(tiny), 'ms');
    record('the same on the very first start', median(uncached), 'ms');
  },

  async corpus() {
    const each = () =>
      corpus.paths.forEach(path =>
        runProcess(native, ['scaffolding', path, '--no-format', '--out-dir', out], {
          statuses: [0, 1, 101],
        }),
      );
    const check = () =>
      runProcess(process.execPath, [join(DIST, 'cli.js'), 'check', corpus.root], { statuses: [1] });
    const [ours, theirs] = await inTurns(7, check, each, 1);
    record(
      `\`udl check\` on ${corpus.paths.length} files, median`,
      ours,
      'ms',
      theirs,
      'the baseline once for each file',
    );
  },

  memory: () =>
    withClient(small, async client => {
      await keystrokes(client, small, 10);
      await pause(3000);
      record('memory before any preview', client.residentMegabytes(), 'MB', 150, 'limit');
      const rename = renamer(client, small.text);
      const levels = [];
      for (let round = 0; round < 500; round++) {
        for (let edits = 0; edits < 20; edits++) await (rename(), client.diagnostics());
        await preview(client, round % 2 ? 'kotlin' : 'swift');
        levels.push(client.residentMegabytes());
      }
      record(
        'highest memory in 500 previews and 10,000 edits',
        Math.max(...levels),
        'MB',
        400,
        'limit',
      );
      record(
        'its median over the last 100 previews',
        median(levels.slice(400)),
        'MB',
        median(levels.slice(200, 300)) * 1.1,
        'a tenth above the third 100',
      );
    }),

  async growth() {
    const costs = async input => {
      const once = async () => {
        const client = await Client.open({ ...input, text: 'namespace loro {};' });
        const { textDocument } = client;
        client.notify('textDocument/didChange', {
          textDocument: { ...textDocument, version: 2 },
          contentChanges: [{ text: input.text }],
        });
        const analysis = await elapsed(() => client.diagnostics());
        const formatting = await elapsed(() =>
          client.request('textDocument/formatting', {
            textDocument,
            options: { tabSize: 2, insertSpaces: true },
          }),
        );
        await client.request('udl/previewFiles', { uri: textDocument.uri, target: 'kotlin' });
        const mapping = await elapsed(() => preview(client, 'kotlin'));
        client.stop();
        return [analysis, formatting, mapping];
      };
      const runs = [await once(), await once(), await once()];
      return runs[0].map((_, index) => median(runs.map(run => run[index])));
    };
    const [onSmall, onLarge] = [await costs(small), await costs(large)];
    ['first analysis', 'formatting', 'preview mapping'].forEach((what, index) =>
      record(
        `${what} of the tenfold file`,
        onLarge[index],
        'ms',
        onSmall[index] * 10,
        '10 times the small file',
      ),
    );
  },

  unclosed: () =>
    withClient(large, async client => {
      const top = positionOf(
        large.text,
        large.text.indexOf('{', large.text.search(/^namespace/m)) + 1,
      );
      for (const [what, opener] of [
        ['brace', '{'],
        ['comment', '/*'],
        ['string', '"'],
      ]) {
        const [opening, closing] = [[], []];
        for (let round = 0; round < 9; round++) {
          opening.push(await elapsed(() => (client.edit(top, 0, opener), client.diagnostics())));
          closing.push(
            await elapsed(() => (client.edit(top, opener.length, ''), client.diagnostics())),
          );
        }
        record(`an unclosed ${what} at the top of the tenfold file`, median(opening), 'ms');
        record('and removing it again', median(closing), 'ms');
      }
    }),
};

for (const [name, run] of Object.entries(sections))
  if (only.length === 0 || only.includes(name)) await run();
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n\n| what | measured | target | met |\n| --- | --- | --- | --- |\n${rows.join('\n')}`,
);
process.exitCode = rows.some(row => row.endsWith('NO |')) ? 1 : 0;
