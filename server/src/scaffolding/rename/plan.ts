/**
 * What must happen in the Rust when a UDL item is renamed. Function bodies are not read here, so
 * the uses are left to the editor's rename provider for Rust.
 */
import type { FileEdit } from '../../base/edits';
import { LineIndex } from '../../base/line-index';
import { plainLocation, type Location } from '../../base/ranges';
import { identifier } from '../../rust/identifiers';
import { onlyMatch } from '../../rust/index/lookup';
import type { RustNamespace } from '../../rust/index/macros';
import { identityOf, isExternal, isItem, type Referent } from '../../rust/index/resolution';
import type { RustIndex } from '../../rust/index/rust-index';
import { lastNameOf, type Declaration, type RustType } from '../../rust/source/items';
import { wordSet } from '../../rust/words';
import { definitionOf, isCallable, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import { counterpartOf, isParameter, rustHolderOf, rustTypeOf } from '../counterparts';
import { findGap } from '../gaps';
import type { RustSide } from '../rust-side';
import { isEditable, placeholderRenames } from './declarations';
import { namesInConverters, namesInImports, wordsInOwnCrates } from './rust-names';

export interface RustRenamePlan {
  /** Where the provider is to be asked: at several names if `cfg` chooses among them. */
  readonly names: readonly Location[];
  /** What is known to need a change, whether or not the provider finds it. */
  readonly edits: readonly FileEdit[];
  /** What the user must do if the Rust is left as it is. */
  readonly leftToDo?: string;
  /** What the user must do even so. */
  readonly caveat?: string;
  /** Why the Rust cannot follow. */
  readonly obstacle?: string;
}

const PRELUDE_TRAITS = wordSet(`
  AsRef Clone Default DoubleEndedIterator Drop ExactSizeIterator From Into IntoIterator Iterator Ord
  PartialEq PartialOrd ToOwned ToString TryFrom TryInto`);

const isInPrelude = (trait: RustType): boolean => PRELUDE_TRAITS.has(lastNameOf(trait) ?? '');

const NOTHING_TO_DO: RustRenamePlan = { names: [], edits: [] };

interface Renaming {
  readonly side: RustSide;
  readonly item: Item;
  readonly oldName: string;
  readonly newName: string;
}

/** Such as `src/lib.rs:12`. */
export function fileAndLine(index: RustIndex, { path, start }: Location): string {
  const { line } = new LineIndex(index.textOf(path)).positionAt(start);
  return `${index.shortPathOf(path)}:${line + 1}`;
}

const editsAt = (names: readonly Location[], newName: string): FileEdit[] =>
  names.map(name => ({ ...plainLocation(name), text: identifier(newName) }));

function renameInstruction({ side, oldName, newName }: Renaming, at: readonly Location[]): string {
  const places = at.map(location => fileAndLine(side.index, location)).join(' and ');
  return `Rename \`${oldName}\` to \`${newName}\` in the Rust too, at ${places}.`;
}

function notFound({ oldName, newName }: Renaming): RustRenamePlan {
  const advice =
    `The Rust for \`${oldName}\` was not found, and may come from a macro or another crate. ` +
    `Rename it to \`${newName}\` there too.`;
  return { ...NOTHING_TO_DO, leftToDo: advice, caveat: advice };
}

function taken({ side, newName }: Renaming, existing: Location | undefined): RustRenamePlan {
  const place = existing ? `, at ${fileAndLine(side.index, existing)}` : '';
  return { ...NOTHING_TO_DO, obstacle: `The Rust has another \`${newName}\` already${place}.` };
}

/** The crate that a type or a function is from, if that is not the user's to change. */
function foreignCrateOf(referent: Referent): string | undefined {
  if (isExternal(referent)) return referent.segments[0];
  const { crate } = isItem(referent) ? referent.module : referent;
  return crate.isEditable ? undefined : crate.manifest.packageName;
}

/** A type or a function. The scaffolding looks it up by name, so an import can supply it. */
function planForTopLevel(renaming: Renaming, namespace: RustNamespace): RustRenamePlan {
  const { side, oldName, newName } = renaming;
  const { referents } = side.resolve(oldName, namespace);
  if (referents.length === 0) return notFound(renaming);
  const converters = namespace === 'type' ? namesInConverters(side, oldName) : [];

  const meanings = new Set(referents.map(identityOf));
  const [rival] = side.resolve(newName, namespace).referents;
  if (rival && !meanings.has(identityOf(rival))) {
    return taken(renaming, isItem(rival) ? rival.item.head : undefined);
  }
  if (rival) {
    const leftToDo = converters.length > 0 ? renameInstruction(renaming, converters) : undefined;
    return { names: [], edits: editsAt(converters, newName), leftToDo };
  }

  const imports = namesInImports(side, oldName, namespace);
  const aliases = imports.filter(name => name.isAlias);
  const [foreignCrate] = referents.flatMap(referent => foreignCrateOf(referent) ?? []);
  if (foreignCrate !== undefined && aliases.length === 0) {
    const obstacle =
      `\`${oldName}\` is from the crate \`${foreignCrate}\`, where it cannot be renamed. ` +
      `Import it with \`as ${newName}\` where the scaffolding is.`;
    return { ...NOTHING_TO_DO, obstacle };
  }

  const heads = referents
    .filter(isItem)
    .filter(({ item, module }) => item.name === oldName && module.crate.isEditable)
    .map(({ item }) => item.head);
  const names = [...heads, ...aliases].map(plainLocation);
  if (names.length === 0) return notFound(renaming);
  const edits = editsAt([...heads, ...imports, ...converters], newName);
  const leftToDo = renameInstruction(renaming, names);

  // rust-analyzer renames no alias, and is not needed for one that nothing else names.
  const isUnusedAlias =
    heads.length === 0 && wordsInOwnCrates(side.index, oldName).length <= edits.length;
  if (!isUnusedAlias) return { names, edits, leftToDo };
  const caveat = aliases.some(alias => alias.isPublic)
    ? `The Rust alias \`${oldName}\` is public. Rename it in any other crate that uses it.`
    : undefined;
  return { names: [], edits, leftToDo, caveat };
}

/** The Rust that a member would be paired with, if it had this name. */
function membersNamed(side: RustSide, member: Item, name: string): readonly Declaration[] {
  const definition = definitionOf(member);
  if (isCallable(member)) {
    return side.findMethod(nameOf(definition) ?? '', name).found.map(found => found.item);
  }
  if (member.kind !== 'variant') {
    const fields = onlyMatch(rustHolderOf(side, member))?.fields ?? [];
    return fields.filter(field => field.name === name);
  }
  const owner = rustTypeOf(side, definition)?.item;
  return owner?.kind === 'enum' ? owner.variants.filter(variant => variant.name === name) : [];
}

/** The trait that gives a method its name, if that is not the user's to change. */
function foreignTraitOf(side: RustSide, method: Item): string | undefined {
  const { impls, shapes } = side.index;
  const declarations = membersNamed(side, method, nameOf(method) ?? '');
  const owners = side.resolve(nameOf(definitionOf(method)) ?? '', 'type').referents.filter(isItem);
  for (const impl of owners.flatMap(owner => impls.of(owner))) {
    const { trait, body } = impl.item;
    if (!trait || !body.items.some(item => declarations.includes(item))) continue;
    const shape = shapes.within(impl, trait);
    // A dependency that was not read may be one by path.
    const isStandard =
      shape.kind === 'external' ? !shape.extern : shape.kind !== 'item' && isInPrelude(trait);
    if (isStandard || (shape.kind === 'item' && !shape.module.crate.isEditable)) return trait.text;
  }
  return undefined;
}

/** A method, a named constructor, a field or a variant. */
function planForMember(renaming: Renaming): RustRenamePlan {
  const { side, item, oldName, newName } = renaming;
  const heads = counterpartOf(side, item).map(counterpart => plainLocation(counterpart.head));
  const owners = side.resolve(nameOf(definitionOf(item)) ?? '', 'type').referents;
  const [foreignCrate] = owners.flatMap(owner => foreignCrateOf(owner) ?? []);
  // A trait of the user's can give methods to another crate's type.
  const isForeign =
    heads.length > 0
      ? heads.some(head => !isEditable(side.index, head.path))
      : foreignCrate !== undefined && !isCallable(item);
  if (isForeign) {
    const source = foreignCrate === undefined ? 'a dependency' : `the crate \`${foreignCrate}\``;
    const obstacle = `\`${oldName}\` is from ${source}, where it cannot be renamed.`;
    return { ...NOTHING_TO_DO, obstacle };
  }
  if (heads.length === 0) return notFound(renaming);
  const trait = isCallable(item) ? foreignTraitOf(side, item) : undefined;
  if (trait !== undefined) {
    const obstacle =
      `\`${oldName}\` is from the trait \`${trait}\`, where it cannot be renamed. ` +
      `Give the Rust type a \`${newName}\` that calls it.`;
    return { ...NOTHING_TO_DO, obstacle };
  }
  const [rival] = membersNamed(side, item, newName);
  if (rival) return taken(renaming, rival.head);

  const placeholders = item.kind === 'argument' ? placeholderRenames(side, item, newName) : [];
  const edits = [...editsAt(heads, newName), ...placeholders];
  return { names: heads, edits, leftToDo: renameInstruction(renaming, heads) };
}

/** Whether the item, or one that holds it, certainly has no Rust yet. */
const isMissing = (side: RustSide, item: Item): boolean =>
  findGap(side, item) !== undefined || (!isDefinition(item) && isMissing(side, item.parent));

function planAsIfIncluded(renaming: Renaming): RustRenamePlan {
  const { item } = renaming;
  if (isDefinition(item)) return planForTopLevel(renaming, 'type');
  return item.kind === 'function' ? planForTopLevel(renaming, 'value') : planForMember(renaming);
}

export function planRustRename(side: RustSide, item: Item, newName: string): RustRenamePlan {
  const oldName = nameOf(item);
  // Arguments are passed by position, and the scaffolding is included by its file's name.
  const hasNoRustName = item.kind === 'namespace' || isParameter(item);
  if (oldName === undefined || hasNoRustName || isMissing(side, item)) return NOTHING_TO_DO;
  const plan = planAsIfIncluded({ side, item, oldName, newName });
  if (side.include) return plan;
  // Without the call that includes the scaffolding, an item of this name may be unrelated.
  const advice = plan.names.length > 0 ? plan.leftToDo : undefined;
  return { ...NOTHING_TO_DO, leftToDo: advice, caveat: advice };
}
