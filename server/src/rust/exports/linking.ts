/** Finds the crates that get linked. rustc leaves out a dependency that no code names. */
import type { Location } from '../../base/ranges';
import { isKeyword } from '../identifiers';
import type { RustCrate } from '../index/modules';
import type { RustIndex } from '../index/rust-index';
import type { Body, Decoration, RustImpl, RustItem } from '../source/items';
import { excerptAt, tokensOf, type Token } from './syntax/tokens';

/** A `::` after this continues a path, and any other starts one. */
const isSegment = (token: Token | undefined): boolean =>
  token?.kind === 'identifier' && !isKeyword(token.text);

/** Whether a path or an import starts with the name, outside comments and strings. */
function startsPath(text: string, name: string): boolean {
  if (!text.includes(name)) return false;
  const tokens = tokensOf(excerptAt('', 0, text));
  return tokens.some((token, index) => {
    if (token.text !== name) return false;
    const before = tokens[index - 1]?.text;
    if (before === 'use' || before === 'crate') return true;
    const isLaterSegment = before === '::' && isSegment(tokens[index - 2]);
    return tokens[index + 1]?.text === '::' && !isLaterSegment;
  });
}

/** The stretches of an item that remain once the `cfg`s of its members are decided. */
function partsOf(item: RustItem | RustImpl): (Location & Partial<Decoration>)[] {
  const head = (end: number): Location & Decoration => ({ ...item, end });
  switch (item.kind) {
    case 'module':
      return [head(item.start)];
    case 'struct':
      return [head(item.style === 'unit' ? item.end : item.block.start), ...item.fields];
    case 'enum':
      return [head(item.block.start), ...item.variants.flatMap(variant => variant.fields)];
    case 'impl':
    case 'trait':
      return [head(item.body.block.start), ...item.body.items, ...item.body.calls];
    default:
      return [item];
  }
}

function* textsOf(index: RustIndex, body: Body): Generator<string> {
  for (const macro of [...body.calls, ...body.macroRules]) yield index.textAt(macro);
  for (const part of [...body.items, ...body.impls].flatMap(partsOf)) {
    yield index.textAt(part);
    for (const { name, value } of part.attributes ?? []) yield `${name}(${value})`;
  }
}

function namesCrate(index: RustIndex, crate: RustCrate, name: string): boolean {
  const bodies = crate.modules.flatMap(module => module.bodies);
  const imports = bodies.flatMap(body => body.uses);
  if (imports.some(({ segments }) => segments.find(segment => segment !== '') === name))
    return true;
  for (const body of bodies.filter(({ path }) => index.textOf(path).includes(name))) {
    for (const text of textsOf(index, body)) {
      if (startsPath(text, name)) return true;
    }
  }
  return false;
}

/** The index's own crate first. */
export function linkedCrates(index: RustIndex): RustCrate[] {
  // The loop also visits the crates that it adds.
  const linked = new Set([index.crate]);
  for (const crate of linked) {
    for (const [name, { crate: dependency }] of crate.externs) {
      const isCandidate = dependency?.inLibrary && !linked.has(dependency);
      if (isCandidate && namesCrate(index, crate, name)) linked.add(dependency);
    }
  }
  return [...linked];
}
