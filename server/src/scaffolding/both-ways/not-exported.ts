/** A type that a typedef or a proc-macro export uses, and that nothing exports. */
import type { Location } from '../../base/ranges';
import type { Fix, RelatedLocation } from '../../diagnostics/diagnostic';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import type { ItemShape, Shape } from '../../rust/index/shapes';
import type { RustItem } from '../../rust/source/items';
import { wordSet } from '../../rust/words';
import type { OutsideKind } from '../../uniffi/typedefs';
import { exampleCrate } from '../checks/examples';
import type { CrateCheckContext } from '../crate-check';
import { CHEAPEST_RUST, cheapestUdl, DERIVED_ITEM, PLAIN_ITEM } from '../linked-types/examples';
import { hiddenExportsOf, type NamedRustType } from '../linked-types/hidden-exports';
import { isVersionKnown } from '../linked-types/known-version';
import { unknownMacroUsesOf, type MacroUse } from '../linked-types/macro-uses';
import { headOfElement, type LinkedTypedef } from '../linked-types/own-udl';
import { typeExportsOf } from '../linked-types/type-exports';
import { addAttributeFixes } from './rust-edits';

const TYPEDEF_UDL = cheapestUdl('typedef record Item;');

export const typeNotExported: Rule = {
  code: 'rust-type-not-exported',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A `typedef` or a proc-macro export uses a Rust type that nothing exports.',
  explanation:
    'A `typedef` only names a type. Its conversions come from a derive, from `#[uniffi::export]` ' +
    "or from the other crate's UDL. Nothing is reported if a macro, an `impl` by hand or a " +
    'feature that is off may supply them.',
  exampleVersion: '0.33',
  wrong: exampleCrate(TYPEDEF_UDL, `${PLAIN_ITEM}\n\n${CHEAPEST_RUST}`),
  right: exampleCrate(TYPEDEF_UDL, `${DERIVED_ITEM}\n\n${CHEAPEST_RUST}`),
};

/** What to use in place of the types of the standard library that no release can pass. */
const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ['usize', 'u64'],
  ['isize', 'i64'],
  ['u128', 'String'],
  ['i128', 'String'],
  ['char', 'String'],
  ['PathBuf', 'String'],
  ['Instant', 'SystemTime'],
  ['BTreeMap', 'HashMap'],
  ['BTreeSet', 'Vec'],
  ['VecDeque', 'Vec'],
]);

const TRAIT_EXPORTS: Partial<Record<OutsideKind, string>> = {
  trait: 'uniffi::export',
  'foreign-trait': 'uniffi::export(with_foreign)',
  callback: 'uniffi::export(callback_interface)',
};

const VALUE_KINDS = wordSet('record enum');

/** How a type is used, as far as that is said. */
interface Usage {
  readonly kind?: OutsideKind | 'custom';
  readonly isThrown: boolean;
}

/** The attribute that exports an item for this use. Undefined if none does. */
function attributeFor(item: RustItem, { kind, isThrown }: Usage): string | undefined {
  if (kind === 'custom' || !('generics' in item) || item.generics.length > 0) return undefined;
  if (item.kind === 'trait') return kind && TRAIT_EXPORTS[kind];
  if (kind === 'object') return 'derive(uniffi::Object)';
  if (kind !== undefined && !VALUE_KINDS.has(kind)) return undefined;
  if (item.kind === 'enum') return isThrown ? 'derive(uniffi::Error)' : 'derive(uniffi::Enum)';
  if (isThrown) return 'derive(uniffi::Object)';
  return item.kind === 'struct' && item.style !== 'tuple' ? 'derive(uniffi::Record)' : undefined;
}

interface Advice {
  readonly text: string;
  readonly related?: RelatedLocation[];
  readonly fixes?: () => Fix[];
}

function adviceForItem(type: ItemShape, usage: Usage, { library }: CrateCheckContext): Advice {
  const { item, module } = type;
  const related = [{ ...item.head, message: `\`${item.name}\` is declared here.` }];
  const { root, libName } = module.crate.manifest;
  const owner = library.crates.find(({ exports }) => exports.crate.root === root);
  if (!owner) {
    const way =
      usage.kind === 'custom'
        ? 'Convert it with `uniffi::custom_type!` and `remote`.'
        : 'Declare it here as a remote type, or as a custom type.';
    return { text: `Its crate \`${libName}\` does not use UniFFI. ${way}`, related };
  }
  const attribute = attributeFor(item, usage);
  const where = owner === library.own ? '' : ` in \`${libName}\``;
  if (attribute === undefined) {
    const way = item.kind === 'trait' ? 'Export it' : 'Make it a custom type or an object';
    return { text: `${way}${where}.`, related };
  }
  const fixes = (): Fix[] => addAttributeFixes(library.index, type, attribute);
  return { text: `Add \`#[${attribute}]\`${where}.`, related, fixes };
}

function adviceFor(type: Shape, usage: Usage, context: CrateCheckContext): Advice | undefined {
  // Only its source shows that a type of another crate is no alias of one that can be passed.
  if (type.kind === 'external' && type.extern) context.library.index.requestDependency(type.extern);
  if (type.kind === 'item') return adviceForItem(type, usage, context);
  const replacement = type.kind === 'std' ? REPLACEMENTS.get(type.name) : undefined;
  // Another release, or a fork, may pass more of the standard library's types.
  const isRelease = isVersionKnown(context) && !context.project.versionOrigin.isUnreleased;
  if (replacement === undefined || !isRelease) return undefined;
  return { text: `Use \`${replacement}\`, or make it a custom type.` };
}

interface Suspect extends NamedRustType {
  readonly usage: Usage;
  readonly at: Location;
}

async function checkSuspect(suspect: Suspect, context: CrateCheckContext): Promise<void> {
  const { name, rustType, usage, at } = suspect;
  if (typeExportsOf(context).likelyOf(rustType).length > 0) return;
  const hidden = hiddenExportsOf(context);
  if (await hidden.mayConvertInOwnCrate(suspect)) return;
  const advice = adviceFor(rustType, usage, context);
  if (!advice || (await hidden.mayExport(suspect))) return;
  const message = `Nothing exports ${shown(name)}, so UniFFI cannot pass it. ${advice.text}`;
  context.report(typeNotExported, at, message, advice);
}

export async function checkTypedefIsExported(
  typedef: LinkedTypedef,
  context: CrateCheckContext,
): Promise<void> {
  const { definition, rustType, api } = typedef;
  if (typedef.exported || !typedef.isUsed) return;
  const kind = definition.kind === 'custom' ? 'custom' : definition.statedKind;
  if (kind === 'custom') {
    const isOwnType =
      rustType.kind === 'item' && rustType.module.crate === context.library.index.crate;
    // `rust-missing-converter` reports that one, and writes the conversion.
    if ((isOwnType && definition.crate === undefined) || !isVersionKnown(context)) return;
  }
  const usage: Usage = { kind, isThrown: api.isThrown(definition) };
  await checkSuspect({ ...typedef, usage, at: headOfElement(definition) }, context);
}

function usageOf({ type, role }: MacroUse): Usage {
  const seemsToBe = type.kind === 'unknown' ? type.seemsToBe : undefined;
  return { kind: role === 'owner' ? 'object' : seemsToBe, isThrown: role === 'thrown' };
}

export async function checkUsesAreExported(context: CrateCheckContext): Promise<void> {
  const { setup } = context.library.own.exports;
  // The UDL that is included was not found, and may define anything.
  if (!setup || (setup.udlStem !== undefined && !context.library.own.udl)) return;
  for (const use of unknownMacroUsesOf(context)) {
    await checkSuspect({ ...use, usage: usageOf(use), at: use.written }, context);
  }
}
