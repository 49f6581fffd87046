import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, sep } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../../../scripts/lib/paths.mjs';
import { ENGINE_MEMORY_BYTES } from '../../../src/base/limits';
import { Engine } from '../../../src/generators/builtin/engine';
import { readFailure } from '../../../src/generators/builtin/failure';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { ENGINE_MODULES, modulePathOf } from '../../../src/generators/builtin/modules';
import { ENGINE_TARGETS } from '../../../src/uniffi/targets';
import { ENGINE_VERSIONS, NEWEST_VERSION } from '../../../src/uniffi/versions';
import { generate } from '../../support/engine';
import { DIST, openFixture } from '../../support/fixture';

const SMALL = 'namespace shop { u32 count_items(); };';
const job = udl => ({
  version: NEWEST_VERSION,
  target: 'kotlin',
  crates: [{ name: 'shop', stem: 'shop', udl }],
});
/** UniFFI's time grows steeply with nesting: this takes it many minutes. */
const ENDLESS = job(`namespace shop { ${'sequence<'.repeat(400)}u8${'>'.repeat(400)} f(); };`);

function ownEngine(timeLimit) {
  const workers = [];
  const engine = new Engine(
    events => workers[workers.push(nodePlatform(DIST).startEngineWorker(events)) - 1],
    timeLimit,
  );
  onTestFinished(() => engine.dispose());
  return { engine, workers };
}

test.each(ENGINE_VERSIONS)('%i generates every target', async version => {
  const files = [];
  for (const target of ENGINE_TARGETS)
    files.push(...(await generate(SMALL, target, version)).files);
  expect(files.map(file => file.path).sort()).toEqual([
    'shop.py',
    'shop.rb',
    'shop.swift',
    'shop.uniffi.rs',
    'shopFFI.h',
    'shopFFI.modulemap',
    'uniffi/shop/shop.kt',
  ]);
  expect(files[0].text).toContain('fun `countItems`(): kotlin.UInt');
});

test.each(ENGINE_VERSIONS)('%i honours uniffi.toml', async version => {
  const config =
    '[bindings.kotlin]\npackage_name = "org.example"\n[bindings.python]\ncdylib_name = "my_library"';
  expect((await generate(SMALL, 'kotlin', version, { config })).files[0].path).toBe(
    'org/example/shop.kt',
  );
  expect((await generate(SMALL, 'python', version, { config })).files[0].text).toContain(
    'my_library',
  );
});

test('a refusal and a panic become messages', async () => {
  expect(await generate('namespace a { B f(); };')).toMatchObject({
    reason: 'refused',
    message: 'unknown type reference: B',
  });
  expect(
    await generate('namespace a {}; interface A { [Throws=B] constructor(); };'),
  ).toMatchObject({ reason: 'panicked', message: 'invalid throws type' });
});

test('a job past the time limit is stopped', async () => {
  expect(await ownEngine(300).engine.run(ENDLESS)).toMatchObject({
    reason: 'time-limit',
    message: expect.stringContaining('0.3 s'),
  });
});

test.each(ENGINE_MODULES)('the module of $release holds no path of its builder', ({ path }) => {
  const text = readFileSync(join(DIST, path), 'latin1');
  const sourceFiles = text.match(/[^\0-\x20"]{0,80}uniffi_bindgen-[\d.]+[\\/]src/g);
  expect(
    sourceFiles.filter(file => !/registry[\\/]uniffi_bindgen-[^\\/]+.src$/.test(file)),
  ).toEqual([]);
  for (const folder of [`${homedir()}${sep}`, ROOT, '.cargo', '.rustup'])
    expect(text.includes(folder), folder).toBe(false);
});

test('a module cannot grow past the memory limit, and running out is named', () => {
  const module = new WebAssembly.Module(readFileSync(join(DIST, modulePathOf(NEWEST_VERSION))));
  const wasi = Object.fromEntries(
    WebAssembly.Module.imports(module).map(({ name }) => [name, () => 0]),
  );
  const { memory } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi }).exports;
  memory.grow((ENGINE_MEMORY_BYTES - memory.buffer.byteLength) / 2 ** 16);
  expect(() => memory.grow(1)).toThrow(RangeError);
  expect(readFailure('memory allocation of 4096 bytes failed\n', new Error())).toMatchObject({
    reason: 'memory-limit',
    message: expect.stringContaining('512 MB'),
  });
});

test('after the worker is killed mid-run, the next job works', async () => {
  const { engine, workers } = ownEngine();
  await engine.run(job(SMALL));
  const [running, next] = [engine.run(ENDLESS), engine.run(job(SMALL))];
  workers[0].terminate();
  expect(await running).toMatchObject({ reason: 'crashed' });
  expect((await next).ok).toBe(true);
});

test('`runThenStopWorker` ends the worker that it started, and leaves one that was there', async () => {
  const { engine, workers } = ownEngine();
  expect((await engine.runThenStopWorker(job(SMALL))).ok).toBe(true);
  await engine.run(job(SMALL));
  await engine.runThenStopWorker(job(SMALL));
  await engine.run(job(SMALL));
  expect(workers).toHaveLength(2);
});

test('a single run in a process of its own gives the same, and is held to the time limit', async () => {
  const { startEngineWorker, startEngineForOneRun } = nodePlatform(DIST);
  const engine = new Engine(startEngineWorker, undefined, startEngineForOneRun);
  const inProcess = await engine.runThenStopWorker(job(SMALL));
  expect(inProcess.files[0].text).toContain('countItems');
  expect(inProcess).toEqual(await ownEngine().engine.run(job(SMALL)));
  const impatient = new Engine(startEngineWorker, 300, startEngineForOneRun);
  expect(await impatient.runThenStopWorker(ENDLESS)).toMatchObject({ reason: 'time-limit' });
});

test('a cancelled job gives no result, and does not hold up the next', async () => {
  const { engine } = ownEngine();
  const controller = new AbortController();
  const cancelled = [
    engine.run(ENDLESS, controller.signal),
    engine.run(job(SMALL), controller.signal),
  ];
  const next = engine.run(job(SMALL.replace('count_items', 'later')));
  controller.abort();
  expect((await Promise.all(cancelled)).map(each => each.reason)).toEqual([
    'cancelled',
    'cancelled',
  ]);
  expect((await next).files[0].text).toContain('`later`');
});

test("the safety net shows UniFFI's refusal, for that text only", async () => {
  const { analysis, workspace, path } = await openFixture(SMALL);
  // No file is known that UniFFI refuses and our rules miss, so the verdict is planted.
  analysis.engine.run = async () => ({ ok: false, reason: 'refused', message: 'something new' });
  expect(await analysis.runGenerator(path)).toEqual({ refused: true });
  expect(await analysis.diagnostics(path)).toMatchObject([
    {
      code: 'generator-refused',
      start: 10,
      end: 14,
      message: 'UniFFI 0.33.0 refuses this file: something new',
    },
  ]);
  workspace.setText(path, `${SMALL}\n`);
  expect(await analysis.diagnostics(path)).toEqual([]);
});

test('the safety net is quiet on an accepted file', async () => {
  const { analysis, path } = await openFixture(SMALL);
  onTestFinished(() => analysis.dispose());
  expect(await analysis.runGenerator(path)).toEqual({ refused: false });
});
