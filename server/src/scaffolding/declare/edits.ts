/** Puts a declaration into the UDL, and what it needs into the Rust. */
import type { FileEdit } from '../../base/edits';
import { hasClearEnd, insertAbove, insertBelow } from '../../udl/model/layout';
import type { Model } from '../../udl/model/model';
import type { Definition, Edit } from '../../udl/syntax/tree';
import type { Version } from '../../uniffi/versions';
import type { RustSide } from '../rust-side';
import { Inserter } from '../stubs/insertion';
import { StubWriter } from '../stubs/writer';
import type { DeclareContext } from './context';
import { typesText } from './draft-text';
import type { RustAddition, TypeDraft } from './drafts';

/** New typedefs join the file's others, and all else goes beside what needs it. */
function anchorFor(types: readonly TypeDraft[], near: Definition, model: Model): Definition {
  const areAllTypedefs = types.every(({ keyword }) => keyword.startsWith('typedef'));
  const { definitions } = model.fileOf(near).tree;
  const lastTypedef = definitions.findLast(other => other.kind === 'typedef' && hasClearEnd(other));
  return (areAllTypedefs ? lastTypedef : undefined) ?? near;
}

/** Inserts new types near a definition. A custom type sees only what is defined above it. */
export function insertTypes(
  types: readonly TypeDraft[],
  near: Definition,
  context: DeclareContext,
): Edit[] {
  if (types.length === 0) return [];
  const { model, habits } = context;
  const text = typesText(types, habits);
  const isNeededByTypedef = types.some(({ name }) => model.usersOf(name).includes(near));
  if (near.kind === 'typedef' && isNeededByTypedef) return [insertAbove(near, text)];

  const builtOn = types
    .flatMap(type => type.comesAfter ?? [])
    .flatMap(name => model.type(name) ?? []);
  const anchor = builtOn.reduce(
    (last, other) => (model.precedes(last, other) ? other : last),
    anchorFor(types, near, model),
  );
  return [hasClearEnd(anchor) ? insertBelow(anchor, text) : insertAbove(anchor, text)];
}

export function rustEditsFor(
  additions: readonly RustAddition[],
  side: RustSide,
  udl: { readonly model: Model; readonly version: Version },
): FileEdit[] {
  const writer = new StubWriter(side, udl);
  const imports = new Set<string>();
  const edits: FileEdit[] = [];
  for (const addition of additions) {
    if (addition.kind === 'import') {
      imports.add(addition.path);
    } else if (addition.kind === 'converter') {
      writer.addToScope(text => text.converterOfNewtype(addition.name, addition.inner));
    } else {
      const { path, start } = addition.trait.item;
      const file = new Inserter(path, side.index.textOf(path));
      edits.push(file.at(start, `#[uniffi::trait_interface]\n${file.indentAt(start)}`));
    }
  }
  for (const path of imports) writer.importIntoScope(path);
  return [...writer.finish().edits, ...edits];
}
