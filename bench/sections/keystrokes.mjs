/** From a change in UDL to all its diagnostics. */
import { basename } from 'node:path';
import { costliestDefinitions } from '../definitions.mjs';
import { timeScaffolding } from '../native.mjs';
import { preview, withServer } from '../server.mjs';
import { elapsed, median, pause, percentile, sample } from '../timing.mjs';
import { positionOf, renamer, typeAndRemove, typeMembers } from '../typing.mjs';

const STROKES_IN_DEFINITION = 100;

async function medianAllOver(client, { text }) {
  await typeMembers(client, text, 10);
  return median(await typeMembers(client, text, 40));
}

export async function keystroke({ inputs: { usual, tenfold }, report }) {
  const scaffolding = await timeScaffolding(usual);
  const onUsual = await withServer(usual, async client => {
    const ping = () => client.request('bench/unknown').catch(() => {});
    report.record('an empty round trip', median(await sample(500, ping, 100)));
    return medianAllOver(client, usual);
  });
  report.record('a keystroke to all diagnostics, median', onUsual, {
    limit: scaffolding / 10,
    target: 'a tenth of native `scaffolding`',
  });
  const onTenfold = await withServer(tenfold, client => medianAllOver(client, tenfold));
  report.record('the same on the tenfold file', onTenfold, {
    limit: onUsual * 3,
    target: '3 times the usual file',
  });
}

async function typeInDefinitions(client, text) {
  const definitions = costliestDefinitions(text);
  const type = ({ offset, typed }) => typeAndRemove(client, positionOf(text, offset), typed);
  // Not counted: V8 has compiled none of the code yet.
  for (const definition of definitions) await type(definition);
  const results = [];
  for (const definition of definitions) {
    const times = [];
    while (times.length < STROKES_IN_DEFINITION) times.push(...(await type(definition)));
    results.push({ ...definition, times });
  }
  return results;
}

/** Every definition that is typed in must meet the target, so a file's row is its slowest. */
export async function kinds({ inputs, report }) {
  for (const input of inputs.largest(5)) {
    const scaffolding = await timeScaffolding(input);
    const results = await withServer(input, client => typeInDefinitions(client, input.text));
    const recordSlowest = (figure, share, limits) => {
      const timeOf = result => percentile(result.times, share);
      const [slowest] = results.toSorted((first, second) => timeOf(second) - timeOf(first));
      const where = `${basename(input.path)}, ${slowest.kind} \`${slowest.name}\``;
      report.record(`the slowest ${figure} in ${where}`, timeOf(slowest), limits);
    };
    recordSlowest('median', 0.5, { limit: scaffolding / 10, target: 'a tenth of native' });
    recordSlowest('95th percentile', 0.95, { limit: scaffolding / 5, target: 'a fifth of native' });
  }
}

export async function busy({ inputs: { usual }, report }) {
  const scaffolding = await timeScaffolding(usual);
  const times = [];
  await withServer(usual, async client => {
    const rename = renamer(client, usual.text);
    // Each edit outdates the preview, which starts again, so the generator is busy until the end.
    for (const target of ['kotlin', 'python']) {
      rename();
      const done = preview(client, target);
      for (let stroke = 0; stroke < 150; stroke++) {
        await pause(stroke % 5 === 0 ? 110 : 10);
        times.push(await elapsed(() => (rename(), client.diagnostics())));
      }
      await done;
    }
  });
  const what = 'a keystroke while a preview is generated, 95th percentile';
  report.record(what, percentile(times, 0.95), {
    limit: scaffolding,
    target: 'native `scaffolding`',
  });
}

export async function unclosed({ inputs: { usual, tenfold }, report }) {
  const limits = {
    limit: await timeScaffolding(usual),
    target: 'native `scaffolding` of the usual file',
  };
  const { text } = tenfold;
  const top = positionOf(text, text.indexOf('{', text.search(/^namespace/m)) + 1);
  await withServer(tenfold, async client => {
    const timeEdit = (...edit) => elapsed(() => (client.edit(top, ...edit), client.diagnostics()));
    for (const opener of ['{', '/*', '"']) {
      const [opening, removing] = [[], []];
      for (let round = 0; round < 9; round++) {
        opening.push(await timeEdit(0, opener));
        removing.push(await timeEdit(opener.length, ''));
      }
      report.record(`an unclosed \`${opener}\` atop the tenfold file`, median(opening), limits);
      report.record('and removing it', median(removing), limits);
    }
  });
}
