/** What becomes of cargo's output. The slow test of places records rustc's errors for it. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FAULTS, faultsAt, RECORDED_VERSION } from './faults';
import {
  analysisWithCargo,
  BUILD_SCRIPT,
  expectPlaces,
  lineFor,
  manifestOf,
  marked,
  replay,
} from './replay';

const recording = readFileSync(new URL('recorded.jsonl', import.meta.url), 'utf8');
const RECORDED = new Map(
  recording
    .trim()
    .split('\n')
    .map(line => JSON.parse(line)),
);
const recorded = name => ({
  name,
  version: RECORDED_VERSION,
  fault: FAULTS[name],
  messages: RECORDED.get(name),
});

async function reportFor(name, settings = {}, options = {}) {
  const { analysis, files, path } = await replay(recorded(name), settings);
  return { ...(await analysis.cargo.run([path], options)), files };
}

describe("rustc's errors stand on what caused them", () => {
  test.each(faultsAt(RECORDED_VERSION))('%s', name => expectPlaces(recorded(name)));

  test("with rustc's message, and its places in the user's Rust", async () => {
    const { findings, files } = await reportFor('argument_type', {}, { ownFindings: [] });
    expect(findings).toMatchObject([{ code: 'cargo-scaffolding', severity: 'error' }]);
    expect(findings[0].message).toBe(
      'The scaffolding of `price` does not compile: mismatched types: expected `i64`, found `u32` [E0308]',
    );
    expect(findings[0].related.map(place => marked(files, place))).toContainEqual(
      expect.stringContaining('«count: i64»'),
    );
  });

  test('in the fragment that declares the item', async () => {
    const { analysis, files, path } = await replay(recorded('field_type'));
    const [namespace, types] = files.get(path).split(/(?=dictionary Item)/);
    const fragment = path.replace('shop.udl', 'types.udl');
    files.set(path, namespace).set(fragment, `// Types.\r\n${types.replaceAll('\n', '\r\n')}`);
    const { findings } = await analysis.cargo.run([path], { ownFindings: [] });
    expect(findings).toMatchObject([{ path: fragment }]);
    expect(marked(files, findings[0])).toContain('«u32» cents');
  });

  test('with no path of the generated file', async () => {
    const { findings } = await reportFor('future_not_send', {}, { ownFindings: [] });
    expect(findings[0].message).toContain('within `{async block}`');
  });
});

describe('beside our own rules', () => {
  async function ownCodeFor(name) {
    const { findings, reportedAlready } = await reportFor(name);
    expect(findings).toEqual([]);
    expect(reportedAlready).toHaveLength(1);
    return reportedAlready[0].code;
  }

  test.each(['off', 'warning'])(
    'a fault is shown once, and by rustc if ours is %s',
    async level => {
      const code = await ownCodeFor('argument_type');
      const { findings } = await reportFor('argument_type', { rules: { [code]: level } });
      expect(findings).toMatchObject([{ code: 'cargo-scaffolding' }]);
    },
  );

  test("an error of ours on one method does not hide rustc's on the object", async () => {
    const { analysis, files, path } = await replay(recorded('object_with_two_faults'));
    const start = files.get(path).indexOf('total()');
    const ownFindings = [{ path, start, end: start, group: 'rust', severity: 'error' }];
    const { findings } = await analysis.cargo.run([path], { ownFindings });
    expect(findings.map(finding => marked(files, finding))).toEqual([
      expect.stringContaining('interface «Basket»'),
    ]);
  });

  test('the verdict stands when the rule is off', async () => {
    const report = await reportFor('unsafe_function', { rules: { 'cargo-scaffolding': 'off' } });
    expect(report).toMatchObject({ findings: [], crates: [{ verdict: 'refused' }] });
  });
});

describe('kept findings', () => {
  async function checked() {
    const { analysis, files, path } = await replay(recorded('unsafe_function'));
    await analysis.cargo.runAndKeep(path);
    const now = new Map(files);
    const edit = (file, text) => (now.set(file, text), analysis.files.setText(file, text));
    const kept = async () =>
      (await analysis.cargo.keptFindings()).map(
        finding => `${finding.severity} ${marked(now, finding).trim().split('(')[0]}`,
      );
    return { analysis, files, path, edit, kept, rust: path.replace('shop.udl', 'lib.rs') };
  }

  test('follow edits, as notes, and are errors again after an undo', async () => {
    const { files, path, edit, kept } = await checked();
    expect(await kept()).toEqual(['error u32 «price»']);
    edit(path, `// The shop.\n${files.get(path)}`);
    expect(await kept()).toEqual(['info u32 «price»']);
    edit(path, files.get(path));
    expect(await kept()).toEqual(['error u32 «price»']);
  });

  test('are no errors once the Rust has changed, and go when their line does', async () => {
    const { files, path, rust, edit, kept } = await checked();
    edit(rust, files.get(rust).replace('unsafe ', ''));
    expect(await kept()).toEqual(['info u32 «price»']);
    edit(path, files.get(path).replace('price', 'cost'));
    expect(await kept()).toEqual([]);
  });

  test('are made from the saved text, and outlast a cancelled run', async () => {
    const { analysis, files, path, edit, kept } = await checked();
    edit(path, `\n\n${files.get(path)}`);
    expect(await analysis.cargo.runAndKeep(path)).toMatchObject({ isOutdated: true });
    expect(await analysis.cargo.runAndKeep(path, { signal: AbortSignal.abort() })).toBeUndefined();
    expect(await kept()).toEqual(['info u32 «price»']);
  });
});

describe('a run', () => {
  const UDL = '/shop/src/shop.udl';
  const crate = (more = {}) =>
    new Map(
      Object.entries({
        '/shop/Cargo.toml': manifestOf('shop', '0.33', '[features]\nffi = []\n'),
        '/shop/build.rs': BUILD_SCRIPT,
        '/shop/src/lib.rs': 'uniffi::include_scaffolding!("shop");\n',
        [UDL]: 'namespace shop {};\n',
        ...more,
      }),
    );
  const OUT = '/target/debug/build/shop-1/out';
  const passing = {
    status: 0,
    stdout: lineFor('/shop', 'compiler-artifact', { filenames: ['/target/libshop-2.rmeta'] }),
  };
  const built = read => ({
    '/target/shop-2.d': `libshop-2.rmeta: src/lib.rs\n\nsrc/lib.rs:\n${read}`,
    [`${OUT}/shop.uniffi.rs`]: '::uniffi::setup_scaffolding!("shop");\n',
  });
  const run = (files, answer, options = {}) =>
    analysisWithCargo(files, () => answer).analysis.cargo.run([UDL], options);

  test('passes a file only if rustc has read its scaffolding', async () => {
    const read = await run(crate(built(`${OUT}/shop.uniffi.rs:\n`)), passing);
    expect(read).toMatchObject({ crates: [{ verdict: 'builds' }], obstacles: [] });
    const unread = await run(crate(built('')), passing);
    expect(unread.obstacles).toEqual([{ path: UDL, message: expect.stringMatching(/never read/) }]);
  });

  test.each([
    ['is missing', { end: 'missing' }, 'Install Rust'],
    ['is killed', { end: 'failed', cause: 'it was ended by SIGKILL' }, 'SIGKILL'],
    ['passes without checking', { status: 0 }, 'without checking'],
    ['fails in silence', {}, 'It gave no reason.'],
    ['prints no JSON', { stdout: '{"reason\nnull\n[]\n', stderr: 'error: odd\n' }, 'It says: odd'],
    ['has no network', { stderr: 'error: failed to download `a v1.0.0`\n' }, 'Check the network'],
  ])('has no verdict if cargo %s', async (_, answer, words) => {
    expect(await run(crate(), answer)).toMatchObject({
      crates: [{ verdict: 'none' }],
      obstacles: [{ message: expect.stringContaining(words) }],
      findings: [],
    });
  });

  test("gets the crate's own features, each joined to its flag", async () => {
    const settings = { features: ['ffi', 'other', '--config=x'], noDefaultFeatures: true };
    const { analysis, runs } = analysisWithCargo(crate(), () => passing, settings);
    await analysis.cargo.run([UDL, '/shop/Cargo.toml', '/shop/src/lib.rs']);
    expect(runs).toHaveLength(1);
    expect(runs[0].folder).toBe('/shop');
    expect(runs[0].args.slice(4)).toEqual(['--features=ffi', '--no-default-features']);
  });

  test("tells cargo's status lines, and not its warnings", async () => {
    const steps = [];
    const stderr = 'warning: unused key\n   Compiling syn v2.0.0\n    Checking shop v0.1.0\n';
    await run(crate(), { ...passing, stderr }, { onProgress: step => steps.push(step.status) });
    expect(steps).toEqual([undefined, 'Compiling syn v2.0.0', 'Checking shop v0.1.0']);
  });

  test('starts no cargo in a vendored crate, nor for a file in no crate', async () => {
    const files = crate({ '/shop/.cargo-checksum.json': '{}', '/loose.udl': 'namespace a {};' });
    const { analysis, runs } = analysisWithCargo(files, () => passing);
    const { obstacles } = await analysis.cargo.run([UDL, '/loose.udl']);
    expect(obstacles.map(({ message }) => message)).toEqual([
      expect.stringContaining('vendored'),
      expect.stringContaining('in no crate'),
    ]);
    expect(runs).toEqual([]);
  });
});
