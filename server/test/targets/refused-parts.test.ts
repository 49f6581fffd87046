/** UniFFI generates nothing from a part that it refuses, so the rules about generated code wait. */
import { expect, test } from 'vitest';
import { allDiagnostics } from '../support/checks';
import { generate } from '../support/engine';
import { openFixture } from '../support/fixture';

const VERSION = '0.31';
const TARGETS = ['kotlin', 'swift', 'python', 'ruby'];

async function codesIn(udl, version = VERSION) {
  const found = await allDiagnostics(await openFixture(udl, { version, targets: TARGETS }));
  return found.map(diagnostic => diagnostic.code);
}

const withNamespace = definitions => `namespace shop {};\n${definitions}\n`;

test.each([
  {
    part: 'a definition whose attributes do not parse',
    code: 'infinite-size',
    valid: withNamespace('[Enum] interface Gate { Invert(Gate inner); };'),
    mistake: ['[Enum]', '[Enum u64]'],
  },
  {
    part: 'a use of such a definition',
    code: 'ruby-generator-fails',
    valid: 'namespace shop { void find(Isbn code); };\n[Custom] typedef string Isbn;\n',
    mistake: ['[Custom]', '[Custom Custom]'],
  },
  {
    part: 'a definition without a name',
    code: 'duplicate-variant',
    valid: withNamespace('enum Size { "Small", "Small" };'),
    mistake: ['Size', ''],
  },
  {
    part: 'a function without a name',
    code: 'python-default-order',
    valid: 'namespace shop { void start(optional u16 tempo = 90, u8 beats); };\n',
    mistake: ['start', ''],
  },
  {
    part: 'a member of the wrong kind',
    code: 'duplicate-member',
    valid: withNamespace('[Enum] interface Shape { Box(u8 side, u8 side); };'),
    mistake: ['Box', 'void box'],
  },
  {
    part: '`[WithForeign]` without `[Trait]`',
    code: 'ruby-unsupported',
    valid: withNamespace('[Trait, WithForeign] interface Bell {};'),
    mistake: ['Trait, ', ''],
  },
])('$part gets no $code', async ({ code, valid, mistake: [right, wrong] }) => {
  expect((await generate(valid, 'scaffolding', VERSION)).ok).toBe(true);
  expect(await codesIn(valid)).toContain(code);

  const refused = valid.replace(right, wrong);
  expect((await generate(refused, 'scaffolding', VERSION)).ok).toBe(false);
  const codes = await codesIn(refused);
  expect(codes).not.toEqual([]);
  expect(codes).not.toContain(code);
});

test('`[ByMutRef]` borrows nothing in a release that refuses it', async () => {
  const udl = withNamespace('callback interface Bell { void ring([ByMutRef] bytes tune); };');
  expect((await generate(udl, 'scaffolding', '0.32')).ok).toBe(false);
  expect(await codesIn(udl, '0.32')).toEqual(['needs-newer-uniffi']);
  expect(await codesIn(udl, '0.33')).toContain('borrow-in-callback');
});

test('a flat error is not judged while unread text may throw it from foreign code', async () => {
  const withoutThrower =
    'namespace shop { void log(Fault fault); };\n[Error] enum Fault { "A" };\n';
  const thrower = 'callback interface Bell { [Throws=Fault] void ring(); };\n';
  expect(await codesIn(withoutThrower)).toContain('flat-error-into-rust');
  expect(await codesIn(withoutThrower + thrower)).not.toContain('flat-error-into-rust');
  const unread = thrower.replace('callback interface', '');
  expect(await codesIn(withoutThrower + unread)).not.toContain('flat-error-into-rust');
});
