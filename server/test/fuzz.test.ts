import { expect, test } from 'vitest';
import { parseVersion } from '../src/uniffi/versions';
import { Fuzzer } from './support/fuzz/run';
import { CRATE_KINDS } from './support/fuzz/rust-inputs';
import { replay } from './support/fuzz/udl';

test('a short seeded fuzz run on UDL breaks no property', async () => {
  const fuzzer = new Fuzzer();
  await fuzzer.run('udl', 1, rounds => rounds >= 30);
  expect(fuzzer.failures).toEqual([]);
  expect(fuzzer.counts['valid UDL files'] + fuzzer.counts['invalid UDL files']).toBe(600);
});

test('a short seeded fuzz run on Rust breaks no property', async () => {
  const fuzzer = new Fuzzer();
  await fuzzer.run('rust', 1, rounds => rounds >= 20);
  expect(fuzzer.failures).toEqual([]);
  expect(Object.keys(fuzzer.counts)).toEqual(expect.arrayContaining(CRATE_KINDS));
  expect(fuzzer.counts['exports from macros']).toBeGreaterThan(20);
});

test.each([
  [
    '0.28',
    'namespace shop {};\ncallback interface Cb { void a(); };\n[Enum] interface One { B(Cb x); };',
  ],
  ['0.30', 'namespace shop {};\ncallback interface Two { [Async] void g(); void g(); };'],
  ['0.31', 'namespace shop {};\n[Enum, Remote, Traits=(Eq)] interface One {};'],
  ['0.33', 'namespace shop {};\n[Enum, Error, Traits=(Eq)] interface One {};'],
  ['0.33', 'namespace shop {};\n[Traits=(Eq), Traits=(Clone)] interface Two {};'],
  ['0.32', 'namespace shop {};\n[Error, Traits=(Eq), Traits=(Clone)] interface Two { B(); };'],
  ['0.33', 'namespace shop {\n   async \n  void sift();\n};\n'],
  ['0.33', 'namespace shop {};\nenum Three { "B" };\nenum Three { "B" // remark\n};'],
  ['0.33', 'namespace shop {} includes ;\n One { constructor(); };\nenum One { "B" };'],
  [
    '0.33',
    'namespace shop { {  ; };\n[Trait] interface Tr { void a(); };\n/* remark */namespace other { void h(Tr x); };',
  ],
  [
    '0.33',
    'namespace shop {\n} { ;\n\n[Error]\nenum \tLock { "Jammed" };\n\n\n// remark\n[Error]\nenum Power { "Flat" };\n',
  ],
])('a rare input breaks no property on %s: %j', (version, text) =>
  expect(replay(parseVersion(version), text)).resolves.toBeUndefined(),
);
