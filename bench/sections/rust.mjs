/** Typing in the Rust of a crate that exports 500 items. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../../scripts/lib/paths.mjs';
import { nativeProgram, timeScaffolding } from '../native.mjs';
import { writeRustCrate } from '../rust-crates.mjs';
import { previewEdit, withServer } from '../server.mjs';
import { median, percentile, runProcess, sample } from '../timing.mjs';
import { positionOf, renamer, typeAndRemove } from '../typing.mjs';

const FIRST_FIELD = /pub title/;
/** What is typed after each match: a field, a variant, a method and a parameter. */
const ADDITIONS = [
  [/pub struct Line\d+ \{/g, 'pub added: Vec<String>,'],
  [/pub enum State\d+ \{/g, 'Added { item: u32 },'],
  [/^impl Basket\d+ \{/gm, 'pub fn added(&self) {}'],
  [/pub fn count_lines\d+\(/g, 'added: Option<u8>, '],
];

async function typeAdditions(client, text, round) {
  const times = [];
  for (const [pattern, typed] of ADDITIONS) {
    const match = [...text.matchAll(pattern)][round];
    const place = positionOf(text, match.index + match[0].length);
    times.push(...(await typeAndRemove(client, place, typed)));
  }
  return times;
}

/** A keystroke's answer must be about the new text, or its time would say nothing. */
async function assertFindingsFollow(client, text) {
  const place = positionOf(text, text.indexOf('pub count'));
  const field = 'pub size: usize, ';
  client.edit(place, 0, field);
  assert.ok((await client.diagnostics()).length > 0, 'UniFFI has no usize.');
  client.edit(place, field.length, '');
  assert.deepEqual(await client.diagnostics(), client.first);
}

async function timeKeystrokes(client, { text }) {
  await assertFindingsFollow(client, text);
  // Not counted: V8 has compiled none of the code yet.
  await typeAdditions(client, text, 0);
  const times = [];
  for (const round of [3, 6, 9]) times.push(...(await typeAdditions(client, text, round)));
  return times;
}

/** What a user does without this tool: a debug build, and the generator on its library. */
async function timeBuildAndGenerate({ root, path, text }) {
  const target = join(CACHE, 'bench-target');
  const library = join(target, 'debug/liborders.so');
  const generate = ['generate', '--library', library, '--language', 'kotlin', '--no-format'];
  const editAndRun = round => {
    writeFileSync(path, text.replace(FIRST_FIELD, `$&${round}`));
    runProcess('cargo', ['build', '--quiet', '--target-dir', target], { cwd: root });
    runProcess(nativeProgram(), [...generate, '--out-dir', join(root, 'out')], { cwd: root });
  };
  return median(await sample(3, editAndRun, 1));
}

export async function rust({ inputs, report }) {
  const crate = writeRustCrate(inputs.newFolder(), { items: 500 });
  const limits = { limit: await timeScaffolding(inputs.usual), target: 'native `scaffolding`' };
  const previews = await withServer(crate, async client => {
    const times = await timeKeystrokes(client, crate);
    report.record('a keystroke in exported Rust to its findings, median', median(times), limits);
    report.record('the same, 95th percentile', percentile(times, 0.95));
    const rename = renamer(client, crate.text, FIRST_FIELD);
    return sample(15, () => previewEdit(client, 'kotlin', rename), 5);
  });
  report.record('an edit in that Rust to the new kotlin preview, median', median(previews), {
    limit: (await timeBuildAndGenerate(crate)) / 10,
    target: 'a tenth of a warm `cargo build` and `generate`',
  });
}
