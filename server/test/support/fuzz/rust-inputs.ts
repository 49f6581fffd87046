/** The crates that the fuzzer starts from, and the ways in which it changes them. */
import { RULE_BOOK } from '../../../src/analysis/rules';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';
import { FIXES, MANIFEST, SETUP } from '../../rust/export-fixes';
import { lexemesOf } from '../../rust/macro-rules/support';
import { BROKEN_BOUNDS } from '../../scaffolding/bound-crates';
import { DRIFTED_CRATES } from '../../scaffolding/drifted-crates';
import { LINKED_CASES } from '../../scaffolding/linked-cases';
import { libraryFiles } from '../../scaffolding/linked-libraries';
import { BROKEN_MACRO_BOUNDS } from '../../scaffolding/macro-bound-crates';
import { BROKEN_UPGRADES } from '../../scaffolding/upgrade-crates';
import { CASES as WIRING_CASES } from '../../scaffolding/wiring-cases';
import { randomCrates } from '../../slow/exports/random-crates';
import { parseFixture } from '../fixture';
import { mutate } from '../udl-generators';
import { oddCrate } from './rust-generators';

export const isRust = path => path.endsWith('.rs');

const filesOf = fixture => parseFixture(fixture).files;

/** Crates of other tests. Nearly each has a finding, and most have a fix. */
const FAULTY_CRATES = [
  ...[...DRIFTED_CRATES, ...BROKEN_BOUNDS].map(([, fixture]) => filesOf(fixture)),
  ...[...BROKEN_MACRO_BOUNDS, ...BROKEN_UPGRADES].map(({ fixture }) => filesOf(fixture)),
  ...FIXES.map(({ rust, version }) =>
    filesOf(`${MANIFEST.replace('0.33', version)}//- /src/lib.rs\n${rust}\n${SETUP}`),
  ),
  ...Object.values(LINKED_CASES).map(library => libraryFiles(library, library.on ?? '0.31')),
  ...WIRING_CASES.map(({ files }) => files),
  ...RULE_BOOK.rules.map(rule => filesOf(rule.wrong)).filter(files => files.has('/Cargo.toml')),
].filter(files => [...files.keys()].some(path => path.endsWith('src/lib.rs')));

function workspace(random, version) {
  const crates = randomCrates(version, { seed: random.below(2 ** 32), count: 8 });
  const root = `[workspace]\nmembers = ["mixed"]\n[workspace.dependencies]\nuniffi = "${version}"\n`;
  const entries = Object.entries({ 'Cargo.toml': root, ...crates }).reverse();
  return { files: new Map(entries.map(([path, text]) => [`/${path}`, text])) };
}

const MAKERS = {
  'proc-macro crates': (random, version) => oddCrate(random, { version, hasUdl: false }),
  'crates with UDL': (random, version) => oddCrate(random, { version, hasUdl: true }),
  'crates with odd macros': (random, version) => {
    const hasUdl = random.chance(0.2);
    return { files: oddCrate(random, { version, hasUdl, hasOddMacro: true }).files };
  },
  'crates with known faults': random => ({ files: random.pick(FAULTY_CRATES) }),
  workspaces: workspace,
};

export const CRATE_KINDS = Object.keys(MAKERS);
const COMMON_KINDS = CRATE_KINDS.filter(kind => kind !== 'workspaces');

/** `{ kind, files, withoutMacros? }`. Workspaces are slow to read, and so rare. */
export function startingCrate(random) {
  const kind = random.chance(0.05) ? 'workspaces' : random.pick(COMMON_KINDS);
  return { kind, ...MAKERS[kind](random, formatVersion(random.pick(ENGINE_VERSIONS))) };
}

const REMARKS = [
  '/* % */',
  '// %\n',
  '\n// % "(, {\n',
  '/* % /* nested */ ") */',
  "/* % ' #[ 😀 */",
  ' ',
  '\n',
];

/** The same Rust, with comments and white space between its tokens, and maybe other line ends. */
export function withRemarks(random, files) {
  let serial = 0;
  const remarked = text => {
    const lexemes = lexemesOf(text);
    const count = Math.min(lexemes.length, random.pick([6, 40, 150]));
    const offsets = random.times(0, count, () => random.pick(lexemes).start);
    let result = text;
    for (const offset of offsets.sort((first, second) => second - first)) {
      const remark = random.pick(REMARKS).replace('%', `remark${serial++}x`);
      // A `/` before it would turn it into another kind of comment.
      const gap = result[offset - 1] === '/' ? ' ' : '';
      result = result.slice(0, offset) + gap + remark + result.slice(offset);
    }
    return random.chance(0.1) ? result.replace(/\r?\n/g, '\r\n') : result;
  };
  return new Map([...files].map(([path, text]) => [path, isRust(path) ? remarked(text) : text]));
}

const VOCABULARY = [
  ...'{}()[]<>,;:=#!$*+?&|."\'_',
  ...`:: => -> /* */ r#" pub fn struct enum impl trait mod use as type dyn for where async mut self
    Self super crate $crate macro_rules! uniffi export default name Option Result Arc Box u8 0 -1 ""
    'a tt ident é \ud800 \ufeff \0`.split(/[ \n]+/),
  '// note\n',
  '/// doc\n',
  '//! inner\n',
  '#[uniffi::export]',
  '#[uniffi::constructor]',
  '#[derive(uniffi::Record)]',
  '#[derive(uniffi::Object)]',
  '#[uniffi::remote(Enum)]',
  '#[uniffi(flat_error)]',
  '#[uniffi(default)]',
  '#[cfg(unix)]',
  '#[cfg(test)]',
  '#![cfg(feature = "off")]',
  '#[path = "lib.rs"]',
  'mod parts;',
  'include!("parts.rs");',
  'use self::*;',
  'uniffi::setup_scaffolding!();',
  'x'.repeat(300),
];

function mutatedRust(random, text) {
  const lexemes = lexemesOf(text);
  const choice = random.below(10);
  if (choice < 5 || lexemes.length === 0) return mutate(random, text, lexemes, VOCABULARY).text;
  if (choice < 7) {
    // One name for another mostly parses, and makes cycles, duplicates and dangling names.
    const names = lexemes.filter(({ kind }) => kind === 'identifier');
    const { start, end } = random.pick(names) ?? lexemes[0];
    return text.slice(0, start) + (random.pick(names)?.text ?? '') + text.slice(end);
  }
  if (choice < 9) {
    const lines = text.split('\n');
    const from = random.below(lines.length);
    const moved = lines.splice(from, random.below(4));
    const copies = random.times(0, 2, () => moved).flat();
    lines.splice(random.below(lines.length + 1), 0, ...copies);
    return lines.join('\n');
  }
  const start = random.below(text.length);
  return text.slice(0, start) + text.slice(start + random.below(random.pick([3, 60, text.length])));
}

/** One file after a slip: `[path, text]`. Mostly it is Rust, and the longer the likelier. */
export function randomEdit(random, files) {
  const paths = [...files.keys()];
  const udlPath = paths.find(path => path.endsWith('.udl'));
  if (udlPath && random.chance(0.12)) return [udlPath, mutate(random, files.get(udlPath)).text];
  const manifest = files.get('/Cargo.toml');
  if (manifest?.includes('default = ["on"]') && random.chance(0.05))
    return ['/Cargo.toml', manifest.replace('default = ["on"]', 'default = ["off"]')];
  const [first, second] = random.times(2, 2, () => random.pick(paths.filter(isRust)));
  const path = files.get(first).length > files.get(second).length ? first : second;
  return [path, mutatedRust(random, files.get(path))];
}
