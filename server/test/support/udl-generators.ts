/** Makers of odd UDL files, for the differential, recovery and fuzz tests. Each takes a `seeded` source. */
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SyntaxTree } from '../../src/udl/syntax/syntax-tree';
import { ATTRIBUTES } from '../../src/uniffi/attributes';
import { nearlyValidFile } from './nearly-valid-udl';

const FIXTURES = fileURLToPath(new URL('../../../test-fixtures/', import.meta.url));
const words = text => text.trim().split(/\s+/);

/** Valid on every version, with nearly every construct. */
export const LIBRARY = readFileSync(`${FIXTURES}library.udl`, 'utf8');
export const readCase = name => readFileSync(`${FIXTURES}cases/${name}.udl`, 'utf8');
export const CASE_NAMES = readdirSync(`${FIXTURES}cases`).map(file => file.replace('.udl', ''));

export const SIGNS = words('{ } ( ) [ ] < > , ; : = ?');
const KEYWORDS =
  words(`namespace dictionary enum interface callback typedef constructor optional required static void undefined sequence record extern partial
  mixin getter stringifier readonly attribute const iterable async includes or unsigned long short any object Error Promise DOMString unrestricted new fn
  struct throws pub`);
const BUILTINS = words(
  'string boolean u8 i8 u16 i16 u32 i32 u64 i64 f32 f64 float double bytes timestamp duration',
);
const LITERALS =
  words(`true false null 0 -0 1 -1 255 256 007 08 0x1f 0X1f 0x -0x10 1.0 -.5 1. 1e5 1e+5 1e-5 NaN Infinity -Infinity [] {} "" "A" "text" A
  18446744073709551615 18446744073709551616 9223372036854775808 -9223372036854775808 -9223372036854775809 None 1_000`);
const ODD = [
  '// note\n',
  '/// doc\n',
  '/* note */',
  '//// rule\n',
  '/**/',
  '/*',
  '"',
  '\u00a0',
  '\ufeff',
  '\r\n',
  '_',
  '__x',
  '_string',
  '_boolean',
  'a-b',
  '3d',
  'é',
  '...',
  '->',
  '&',
  '#',
  '"a\nb"',
  '\f',
  '.',
];
export const VOCABULARY = [
  ...SIGNS,
  ...SIGNS,
  ...KEYWORDS,
  ...BUILTINS,
  ...LITERALS,
  ...ODD,
  ...ATTRIBUTES.keys(),
];

export function tokensOf(text) {
  const tree = SyntaxTree.parse(text);
  return tree.pieces
    .flatMap(piece => piece.tokens)
    .map(token => ({ kind: token.kind, text: token.text, ...tree.rangeOf(token) }));
}

/** Deletes, doubles, replaces, swaps or inserts one token. `at` is where. */
export function mutate(random, text, tokens = tokensOf(text), vocabulary = VOCABULARY) {
  if (tokens.length === 0) return { text: random.pick(vocabulary), at: 0 };
  const index = random.below(tokens.length);
  const { start, end, text: own } = tokens[index];
  const next = tokens[index + 1] ?? tokens[index];
  const other = () => (random.chance(0.3) ? random.pick(tokens).text : random.pick(vocabulary));
  const [middle, resume] = random.pick([
    () => ['', end],
    () => [`${own} ${own}`, end],
    () => [` ${other()} `, end],
    () => [` ${other()} ${own}`, end],
    () => [`${own} ${other()} `, end],
    () => [`${next.text} ${text.slice(end, next.start)}${own} `, next.end],
  ])();
  return { text: text.slice(0, start) + middle + text.slice(resume), at: start };
}

const DECLARED = [
  ['Rec', 'dictionary Rec { u8 a; };'],
  ['Flat', 'enum Flat { "A", "B" };'],
  ['Rich', '[Enum] interface Rich { A(u8 a); B(); };'],
  ['Err', '[Error] enum Err { "A" };'],
  ['Obj', 'interface Obj { constructor(); };'],
  ['Tr', '[Trait] interface Tr { void a(); };'],
  ['Fo', '[Trait, WithForeign] interface Fo { void a(); };'],
  ['Cb', 'callback interface Cb { void a(); };'],
  ['Cu', '[Custom] typedef string Cu;'],
  ['CuFlat', 'enum Carried { "A" };\n[Custom] typedef Carried CuFlat;'],
  ['Old', '[External="other"] typedef extern Old;'],
  ['OldObj', '[ExternalInterface="other"] typedef extern OldObj;'],
  ['OldRust', '[Rust="enum"] typedef extern OldRust;'],
  ['OldCb', '[Rust="callback"] typedef extern OldCb;'],
  ...words('record enum interface trait callback').flatMap(kind => [
    [`P${kind}`, `typedef ${kind} P${kind};`],
    [`X${kind}`, `[External="other"] typedef ${kind} X${kind};`],
  ]),
];
const VALUES = words(
  'ByArc "ByArc" Debug (Debug) (Eq,Hash) (Ord) (Display,Display) (Clone) () new other "other" "shop" "record" "" "a-b"',
);
const ODD_NAMES = words(
  'new string bool u32 i32 u64 f32 duration bytes Error record optional void static constructor self type _a a-b 3d Rec Flat Precord Xrecord',
);

/** A small file that puts a few attributes, types, defaults and names in positions of every kind. */
export function crossed(random) {
  const used = new Set();
  const declared = () => {
    const [name, text] = random.pick(DECLARED);
    used.add(text);
    return name;
  };
  const type = (depth = 0) => {
    const inner = () => type(depth + 1);
    const plain = [() => random.pick(BUILTINS), () => random.pick(BUILTINS), declared, declared];
    const nested =
      depth < 2
        ? [
            () => `sequence<${inner()}>`,
            () => `record<${random.chance(0.1) ? 'DOMString' : inner()}, ${inner()}>`,
          ]
        : [];
    return (
      (random.chance(0.03) ? random.pick(KEYWORDS) : random.pick([...plain, ...nested])()) +
      (random.chance(0.2) ? '?' : '')
    );
  };
  const attribute = likely => {
    if (random.chance(0.85)) return random.pick(likely).replace('%', declared);
    const name = random.pick([...ATTRIBUTES.keys(), 'Unknown']);
    return random.pick([
      () => name,
      () => name,
      () => `${name}=${random.pick(VALUES)}`,
      () => `${name}=${declared()}`,
      () => `${name}(${random.pick(['', 'a', 'u8 a'])})`,
    ])();
  };
  const attributes = (probability, likely) =>
    random.chance(probability)
      ? `[${random.times(random.chance(0.05) ? 0 : 1, 2, () => attribute(words(likely))).join(', ')}] `
      : '';
  const name = usual => (random.chance(0.12) ? random.pick(ODD_NAMES) : random.pick(words(usual)));
  const docs = () => (random.chance(0.08) ? `\n///${random.pick([' a', ' b', 'a'])}\n` : '');
  const value = () => (random.chance(0.25) ? ` = ${random.pick(LITERALS)}` : '');
  const argument = () =>
    `${attributes(0.15, 'ByRef ByMutRef')}${random.chance(0.25) ? `optional ${type()} ${name('x y')}${value()}` : `${type()} ${name('x y')}`}`;
  const list = () => `(${random.times(0, 2, argument).join(', ')});`;
  const callable = likely =>
    `${docs()}${attributes(0.35, likely)}${random.chance(0.5) ? 'void' : type()} ${name('f g h')}${list()}`;
  const method = () =>
    random.chance(0.3)
      ? `${attributes(0.6, 'Name=f Name=k Async Throws=%')}constructor${list()}`
      : callable('Async Throws=% Self=ByArc');
  const body = make => `{ ${random.times(0, 2, make).join(' ')} };`;
  const title = () => name('One Two Three');
  const definition = () =>
    docs() +
    random.pick([
      () =>
        `${attributes(0.3, 'Remote Traits=(Eq)')}dictionary ${title()} ${body(() => `${docs()}${attributes(0.02, 'ByRef')}${type()} ${name('a b')}${value()};`)}`,
      () =>
        `${attributes(0.5, 'Error Enum Remote NonExhaustive Traits=(Clone)')}enum ${title()} { ${random.times(1, 2, () => `"${name('A B')}"`).join(', ')} };`,
      () =>
        `[${[random.pick(['Enum', 'Error']), ...random.times(0, random.below(3), () => attribute(words('Remote Error Traits=(Eq)')))].join(', ')}] interface ${title()} ${body(() => `${attributes(0.1, 'Async')}${name('A B')}${list()}`)}`,
      () =>
        `${attributes(0.5, 'Trait WithForeign Remote Traits=(Eq,Hash)')}interface ${title()} ${body(method)}`,
      () =>
        `${attributes(0.05, 'Trait')}callback interface ${title()} ${body(() => callable('Async Throws=% Self=ByArc'))}`,
      () =>
        `${attributes(0.7, 'Custom Custom="other" External="other" External="shop" Rust="record" ExternalTrait="other"')}typedef ${random.chance(0.5) ? type() : random.pick(words('record enum interface extern object trait_with_foreign'))} ${title()};`,
      () =>
        `namespace ${random.chance(0.9) ? 'shop' : 'other'} ${body(() => callable('Async Throws=%'))}`,
    ])();
  const own = random.times(1, 2, definition);
  if (random.chance(0.08)) own.push(own[0]);
  const parts = random.chance(0.9) ? [...used, ...own] : [...own, ...used];
  return [`${attributes(0.02, 'Async')}namespace shop {};`, ...parts].join('\n');
}

const MUTABLE = [LIBRARY, LIBRARY, LIBRARY, ...CASE_NAMES.map(readCase)].map(text => ({
  text,
  tokens: tokensOf(text),
}));

/** A fixture or a crossed file with a token or two mutated, or a crossed file as it is. */
export function oddFile(random) {
  if (random.chance(0.5)) return crossed(random);
  const base = random.chance(0.75) ? random.pick(MUTABLE) : { text: crossed(random) };
  const once = mutate(random, base.text, base.tokens).text;
  return random.chance(0.2) ? mutate(random, once).text : once;
}

/** About half of these are valid on the version. Of `oddFile`'s alone, only a fifth are. */
export function anyFile(random, version) {
  if (random.chance(0.52)) return oddFile(random);
  const text = nearlyValidFile(random, version);
  return random.chance(0.08) ? mutate(random, text).text : text;
}
