/** rustc, and the real `paste!`, confirm what the unit tests expect of the expander. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXPANSIONS, FRAGMENTS, PASTES } from '../../rust/macro-rules/cases';
import { expandText, lexemesOf, normalized } from '../../rust/macro-rules/support';
import { CARGO_CACHE, runCargo } from '../support/cargo';

const FOLDER = join(CARGO_CACHE, 'macro-rules');
const MANIFEST = `[package]
name = "expanded"
version = "0.1.0"
edition = "2021"

[lib]
path = "lib.rs"

[dependencies]
paste = "=1.0.15"

[workspace]
`;

const contentOf = string =>
  string.slice(1, -1).replace(/\\(?:u\{(\w+)\}|(.))/g, (_escape, code, character) => {
    if (code) return String.fromCodePoint(parseInt(code, 16));
    return character === 'n' ? '\n' : character;
  });

/** Names need not resolve: rustc prints the expansion all the same. */
async function expandedByRustc(source) {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, 'Cargo.toml'), MANIFEST);
  writeFileSync(join(FOLDER, 'lib.rs'), `struct Start;\n${source}`);
  const command = ['rustc', '--quiet', '--lib', '--', '-Zunpretty=expanded'];
  const { stdout, stderr } = await runCargo(command, FOLDER, { RUSTC_BOOTSTRAP: '1' });
  expect(stderr).not.toMatch(/^error: /m);
  const code = lexemesOf(stdout.split('struct Start;')[1]).filter(({ kind }) => kind !== 'comment');
  return code.map(lexeme => lexeme.text).join(' ');
}

test.each(Object.entries({ ...EXPANSIONS, ...PASTES }))(
  '%s',
  async (_title, [source, expected]) => {
    // No call is left in rustc's output, so this only drops the definitions.
    const items = expandText(await expandedByRustc(source));
    expect(normalized(items)).toBe(normalized(expected));
  },
);

test.each(Object.entries(FRAGMENTS))('the end of each `%s`', async (specifier, pieces) => {
  const rules = `macro_rules! cut { ($($x:${specifier})*) => { const A: &[&str] = &[$(stringify!($x)),*]; } }`;
  const constant = expandText(await expandedByRustc(`${rules} cut!(${pieces.join(' ')});`));
  const strings = lexemesOf(constant).filter(({ kind }) => kind === 'literal');
  const contents = strings.map(({ text }) => contentOf(text));
  expect(contents.map(normalized)).toEqual(pieces.map(normalized));
});
