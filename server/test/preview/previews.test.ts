import { expect, test } from 'vitest';
import { Previews } from '../../src/analysis/previews';
import { createPreviewCache } from '../../src/analysis/previews/generating';
import { Engine } from '../../src/generators/builtin/engine';
import { MAX_KEPT_CHARACTERS, MAX_KEPT_OUTPUTS } from '../../src/preview/cache';
import { pageOf } from '../../src/preview/page';
import { signaturesOf } from '../../src/preview/signatures';
import { builtInTarget } from '../../src/preview/target';
import { parseVersion } from '../../src/uniffi/versions';
import { analysisOf, openFixture } from '../support/fixture';
import { cargoToml, openPreviews } from './support';

const withFunction = name => `namespace shop { void ${name}(); };\n`;
const kotlin = builtInTarget('kotlin');

/** Previews over a worker that answers only when told to. */
function scripted() {
  const analysis = analysisOf(new Map([['/a.udl', withFunction('first')]]));
  const jobs = [];
  const worker = { answers: undefined, events: undefined };
  const answer = text => worker.events.result({ ok: true, files: [{ path: 'a.kt', text }] });
  const post = job => (
    jobs.push(job),
    worker.answers && queueMicrotask(() => answer(worker.answers(job)))
  );
  Object.assign(analysis, {
    engine: new Engine(events => ((worker.events = events), { post, terminate() {} })),
  });
  const previews = createPreviewCache(analysis);
  return {
    workspace: analysis.workspace,
    previews,
    jobs,
    worker,
    answer,
    get: (more = {}) => previews.get({ path: '/a.udl', target: kotlin, ...more }),
    posted: count => expect.poll(() => jobs.length, { interval: 1, timeout: 60_000 }).toBe(count),
  };
}

test('a broken file keeps its last good output, which the page calls stale', async () => {
  const { workspace, path, get } = await openPreviews(withFunction('first'));
  const good = await get('kotlin');
  workspace.setText(path, 'namespace shop { Baskte first(); };\n');
  const { output, problem } = await get('kotlin');
  expect(output).toBe(good.output);
  expect(problem).toMatchObject({ kind: 'broken', location: { path, start: 17, end: 23 } });

  const page = more => pageOf({ path, target: kotlin, output, notes: [], ...more });
  const [fresh, stale] = [await page(), await page({ problem: 'line one\nfun injected()' })];
  expect(stale.text.split('\n')[0]).toBe(
    '// STALE, this is the last good output. line one fun injected()',
  );
  expect(stale.text.split('\n').slice(1)).toEqual(fresh.text.split('\n').slice(1));
  expect((await page({ file: '' })).text).toBe(output.generated[0].text);
  expect((await page({ file: '', problem: 'Why.' })).text).toMatch(/^\/\/ STALE/);

  workspace.setText(path, withFunction('second'));
  expect((await (await get('kotlin')).output.api()).text).toContain('fun second()');
});

test('requests for one text share one run', async () => {
  const { get, jobs, posted, answer } = scripted();
  const both = Promise.all([get(), get()]);
  await posted(1);
  answer('one');
  const [first, second] = await both;
  expect(second.output).toBe(first.output);
  expect((await get()).output).toBe(first.output);
  expect(jobs).toHaveLength(1);
});

test('a request that an edit overtakes answers for the new text', async () => {
  const { get, jobs, posted, answer, workspace } = scripted();
  const pending = get();
  await posted(1);
  workspace.setText('/a.udl', withFunction('second'));
  answer('old');
  await posted(2);
  answer('new');
  expect(jobs[1].crates[0].udl).toContain('second');
  expect((await pending).output.generated[0].text).toBe('new');
});

test('a cancelled request gives nothing as current', async () => {
  const { get, posted, answer } = scripted();
  const controller = new AbortController();
  const pending = get({ signal: controller.signal });
  await posted(1);
  controller.abort();
  answer('one');
  expect((await pending).problem.kind).toBe('cancelled');
});

test('after the worker dies the next request runs again, but a hover does not', async () => {
  const { get, jobs, posted, worker } = scripted();
  const pending = get();
  await posted(1);
  worker.events.died('killed');
  expect((await pending).problem.kind).toBe('crashed');
  expect((await get({ passive: true })).problem.kind).toBe('crashed');
  expect(jobs).toHaveLength(1);
  worker.answers = () => 'again';
  expect((await get()).output.generated[0].text).toBe('again');
});

test('a signature is not waited for, and is never an outdated one', async () => {
  const { previews, posted, answer, workspace } = scripted();
  const texts = async waitMs =>
    (await signaturesOf(previews, { path: '/a.udl', key: 'first', targets: [kotlin], waitMs })).map(
      each => each.text,
    );
  expect(await texts(1)).toEqual([undefined]);
  await posted(1);
  answer('fun `first`()\n');
  expect(await texts(60_000)).toEqual(['fun first()']);

  workspace.setText('/a.udl', 'namespace shop { u8 first(); };\n');
  const overtaken = texts(60_000);
  await posted(2);
  workspace.setText('/a.udl', 'namespace shop { Baskte first(); };\n');
  answer('fun `first`(): UByte\n');
  expect(await overtaken).toEqual([]);
  expect(await texts(60_000)).toEqual([]);
});

test('what is kept stays bounded over 500 previews', async () => {
  const { previews, get, worker, workspace } = scripted();
  worker.answers = () => 'small';
  for (let index = 0; index < 500; index++) {
    const path = index % 2 === 0 ? '/a.udl' : `/file${index}.udl`;
    workspace.setText(path, withFunction(`f${index}`));
    await get({ path });
  }
  expect(previews.keptOutputs).toHaveLength(MAX_KEPT_OUTPUTS);
  worker.answers = () => ' '.repeat(MAX_KEPT_CHARACTERS / 2);
  for (const path of ['/b.udl', '/c.udl', '/d.udl']) {
    workspace.setText(path, withFunction('large'));
    await get({ path });
  }
  expect(previews.keptOutputs.map(output => output.snapshot.path)).toEqual(['/c.udl', '/d.udl']);
});

test('another version is judged by its own rules, and other texts stand in for the files', async () => {
  const { get, api } =
    await openPreviews(`//- /src/shop.udl\nnamespace shop {};\n[Remote] dictionary Row { u8 id; };\n//- /Cargo.toml\n${cargoToml('shop', '0.33')}
//- /uniffi.toml\n[bindings.kotlin]\npackage_name = "org.now"\n`);
  expect((await get('kotlin', { version: parseVersion('0.28') })).problem.message).toContain(
    '0.29',
  );
  const texts = new Map([['/src/shop.udl', withFunction('before')]]);
  expect(await api('kotlin', { texts })).toBe('package uniffi.shop\n\nfun before()\n');
  expect(await api('kotlin')).toMatch(/^package org\.now\n\ndata class Row/);
});

test("a generator's gap is told in plain words, with its place and the version that fills it", async () => {
  const { get, files, path } = await openPreviews(
    'namespace shop { void sell(Sku item); };\n[Custom] typedef string Sku;\n',
    { version: '0.29' },
  );
  const { message, location } = (await get('ruby')).problem;
  expect(message).toBe(
    'The Ruby generator fails on the custom type `Sku`. It has custom types from UniFFI 0.32.',
  );
  expect(files.get(path).slice(location.start, location.end)).toBe('Sku');
});

test('an unforeseen panic is not shown, and newer releases are tried', async () => {
  const analysis = analysisOf(new Map([['/a.udl', withFunction('first')]]), { version: '0.29' });
  const panic = { ok: false, reason: 'panicked', message: 'index out of bounds' };
  const run = async job =>
    job.version < 3200 ? panic : { ok: true, files: [{ path: 'a.kt', text: '' }] };
  const { problem } = await createPreviewCache(Object.assign(analysis, { engine: { run } })).get({
    path: '/a.udl',
    target: kotlin,
  });
  expect(problem.message).toBe(
    'The Kotlin generator of UniFFI 0.29.5 cannot handle this interface. It works with UniFFI 0.32.',
  );
});

test('a broken uniffi.toml stops the bindings, but not the scaffolding', async () => {
  const { get } = await openPreviews(
    `//- /src/shop.udl\nnamespace shop {};\n//- /Cargo.toml\n${cargoToml('shop', '0.33')}\n//- /uniffi.toml\n[bindings\n`,
  );
  expect((await get('kotlin')).problem).toMatchObject({
    kind: 'broken',
    location: { path: '/uniffi.toml' },
  });
  expect((await get('scaffolding')).problem).toBeUndefined();
});

test.each([
  [
    'namespace shop {};\ninterface Basket { void add(u8 co$0unt); };',
    ['Basket.add.count', 'Basket.add', 'Basket'],
  ],
  ['names$0pace shop { void open(); void close(); };', ['', 'open', 'close']],
  // What has no name yet is no element, and so has no key.
  ['namespace shop {};\ninterface Basket { void add(u$08); };', ['Basket.add', 'Basket']],
  ['namespace shop {};\nvoid out$0side();', ['outside']],
])('the keys at the cursor in %j', async (fixture, keys) => {
  const { analysis, path, offset } = await openFixture(fixture);
  expect(await new Previews(analysis).keysAt(path, offset)).toEqual(keys);
});
