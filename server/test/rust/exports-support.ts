/** Reads the exports of a crate in memory, and shows them as short texts. */
import { encodeCrate } from '../../src/rust/exports/metadata';
import { analysisOf, dedent } from '../support/fixture';

export const manifest = (name, more = '') =>
  `[package]\nname = "${name}"\nedition = "2021"\n[dependencies]\nuniffi = "0.33"\n${more}`;

/** `rust` is the crate's lib.rs. `files` holds any others by path, and may replace the manifest. */
export async function openCrate(rust, { version = '0.33', files = {}, hasSetup = true } = {}) {
  const setup = hasSetup ? 'uniffi::setup_scaffolding!();\n' : '';
  const texts = new Map(
    Object.entries({
      '/shop/Cargo.toml': manifest('shop'),
      '/shop/src/lib.rs': setup + dedent(rust),
      ...files,
    }),
  );
  const library = await analysisOf(texts, { version }).libraries.settled('/shop/src/lib.rs');
  const { exports, udl } = library.own;
  const encode = () =>
    encodeCrate(exports, { version: library.project.version, udl: udl?.summary });
  const textAt = ({ path, start, end }) => texts.get(path).slice(start, end);
  const showGaps = gaps =>
    gaps.map(({ kind, subject, location }) => [kind, subject, location && textAt(location)]);
  return {
    library,
    items: exports.items,
    named: name => exports.items.find(item => item.name === name),
    /** Each as its kind, its subject and the text at its location. */
    gaps: showGaps(library.gaps),
    encode,
    repairs: () => showGaps(encode().gaps),
    textAt,
  };
}

/** Such as `sequence<record shop::Item>`. */
export function showType(type) {
  if (type.kind === 'builtin') return type.name;
  if (type.kind === 'unknown') return `unknown ${type.name}`;
  if (type.kind === 'map') return `map<${showType(type.key)}, ${showType(type.value)}>`;
  if (type.inner) return `${type.kind}<${showType(type.inner)}>`;
  return `${type.kind} ${type.modulePath}::${type.name}`;
}

export const parameterTypes = callable => callable.parameters.map(({ type }) => showType(type));
