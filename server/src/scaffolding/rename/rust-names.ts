/** Finds where the Rust spells a type's or a function's name outside its declaration. */
import type { Location } from '../../base/ranges';
import type { RustNamespace } from '../../rust/index/macros';
import type { InModule } from '../../rust/index/modules';
import { identityOf } from '../../rust/index/resolution';
import type { RustIndex } from '../../rust/index/rust-index';
import type { RustUse } from '../../rust/source/items';
import { withoutComments } from '../../rust/source/token-text';
import type { RustSide } from '../rust-side';

const WORD = /(?:r#)?(\w+)/g;
const ENDS_IN_AS = /\bas\s+$/;
const STARTS_WITH_PATH_SEPARATOR = /^\s*::/;

/** Each place in a stretch of Rust where a name is a whole word, outside comments. */
export function wordsIn(index: RustIndex, within: Location, name: string): Location[] {
  const text = index.textAt(within);
  if (!text.includes(name)) return [];
  const matches = [...withoutComments(text).matchAll(WORD)].filter(match => match[1] === name);
  return matches.map(match => {
    const start = within.start + match.index;
    return { path: within.path, start, end: start + match[0].length };
  });
}

/** As `wordsIn`, in all the files that were read of the user's own crates. */
export function wordsInOwnCrates(index: RustIndex, name: string): Location[] {
  const modules = index.crates.filter(crate => crate.isEditable).flatMap(crate => crate.modules);
  const paths = new Set(modules.flatMap(module => module.bodies).map(body => body.path));
  return [...paths].flatMap(path => {
    const wholeFile = { path, start: 0, end: index.textOf(path).length };
    return wordsIn(index, wholeFile, name);
  });
}

/** The imports, in the user's own crates, of what a name means to the scaffolding. */
function importsOfSameItem(
  side: RustSide,
  name: string,
  namespace: RustNamespace,
): InModule<RustUse>[] {
  const { crates, resolver } = side.index;
  const meanings = new Set(side.resolve(name, namespace).referents.map(identityOf));
  const modules = crates.filter(crate => crate.isEditable).flatMap(crate => crate.modules);
  return modules.flatMap(module => {
    const uses = [...module.uses.values()].flat();
    return uses
      .filter(use => use.name === name || use.segments.at(-1) === name)
      .filter(use => {
        const { referents } = resolver.resolvePath(module, use.segments, namespace);
        return referents.some(referent => meanings.has(identityOf(referent)));
      })
      .map(item => ({ item, module }));
  });
}

export interface ImportedName extends Location {
  /** It follows `as`, so the item has another name of its own. */
  readonly isAlias: boolean;
  readonly isPublic: boolean;
}

/** Also in a `use` that this build's `cfg` leaves out, where a rename provider does not look. */
export function namesInImports(
  side: RustSide,
  name: string,
  namespace: RustNamespace,
): ImportedName[] {
  const { index } = side;
  return importsOfSameItem(side, name, namespace).flatMap(({ item: use }) => {
    const isAlias = use.segments.at(-1) !== name;
    const fitting = wordsIn(index, use, name).filter(word => {
      const before = index.textAt({ ...use, end: word.start });
      const after = index.textAt({ ...use, start: word.end });
      return ENDS_IN_AS.test(before) === isAlias && !STARTS_WITH_PATH_SEPARATOR.test(after);
    });
    // A leaf has the location of its whole `use`, so it cannot be told from another of its name.
    if (fitting.length !== 1) return [];
    return fitting.map(word => ({ ...word, isAlias, isPublic: use.visibility === 'public' }));
  });
}

/** The first argument of `custom_type!`, which a rename provider sees only if it runs macros. */
export function namesInConverters(side: RustSide, typeName: string): Location[] {
  return side.findConverters(typeName).flatMap(({ item, module }) => {
    if (item.kind !== 'macro' || module.crate !== side.index.crate) return [];
    const macroArguments = { path: item.path, start: item.textStart, end: item.end };
    return wordsIn(side.index, macroArguments, typeName).slice(0, 1);
  });
}
