/** Lowers a crate's exports, and gathers each type's `impl` blocks. */
import {
  extended,
  type Additions,
  type EnumType,
  type Extension,
  type FreeFunction,
  type Namespace,
  type ObjectType,
  type RecordType,
  type TypeDefinition,
} from '../../api';
import { getOrCreate, groupBy, haveSameItems } from '../../base/collections';
import type {
  CrateExports,
  ExportedEnum,
  ExportedImpl,
  ExportedInterface,
  ExportedItem,
  ExportedRecord,
  ExportedStandardTraits,
  Gap,
  Implementers,
  Setup,
} from '../exports/items';
import { attributeNamed } from '../source/attributes';
import type { Decoration, RustAttribute } from '../source/items';
import {
  lowerFields,
  lowerFunction,
  lowerMember,
  lowerVariant,
  partsOfElement,
  type Scope,
} from './members';
import { RustOrigin } from './origin';
import type { LoweringOptions, Site } from './site';
import { lowerType } from './types';

export type { LoweringOptions } from './site';

type Addendum = ExportedImpl | ExportedStandardTraits;
type ExportedDefinition = Exclude<ExportedItem, Addendum>;
type ExportedTypeDefinition = Exclude<ExportedDefinition, { kind: 'function' }>;

const TRAIT_KINDS: Readonly<Record<Implementers, ObjectType['kind']>> = {
  rust: 'trait',
  foreign: 'foreign-trait',
  both: 'foreign-trait',
  callback: 'callback',
};

/** With any other gap, every definition is listed, though one may be conditional or unresolved. */
const GAPS_THAT_HIDE_ITEMS: ReadonlySet<Gap['kind']> = new Set([
  'syntax-error',
  'unread-source',
  'unexpanded-macro',
  'unknown-attribute',
  'limit',
]);

export const mayHideExports = (gap: Gap): boolean => GAPS_THAT_HIDE_ITEMS.has(gap.kind);

const isAddendum = (item: ExportedItem): item is Addendum =>
  item.kind === 'impl' || item.kind === 'standard-traits';

const traitsIn = (addenda: readonly Addendum[]): NonNullable<Site['traits']> =>
  addenda.flatMap(item => (item.kind === 'standard-traits' ? item.traits : []));

/** A derive is the exporter of its fields and variants. */
function exporterOf(item: Decoration): RustAttribute | undefined {
  const derives = item.attributes.filter(({ name }) => name === 'derive');
  const byFullPath = derives.find(({ value }) => value.includes('uniffi'));
  const imported = derives.find(({ value }) => /\b(?:Enum|Error|Record)\b/.test(value));
  return byFullPath ?? imported ?? attributeNamed(item, 'export');
}

function extensionOf(addenda: readonly Addendum[], scope: Scope): Extension {
  const impls = addenda.filter(item => item.kind === 'impl');
  const lowerMembers: Extension['membersOf'] = owner => {
    if (owner.kind === 'custom' || owner.kind === 'outside') return [];
    return impls.flatMap(impl => {
      const exporter = impl.trait ? undefined : impl.attribute;
      return impl.callables.flatMap(
        callable => lowerMember(callable, owner, { ...scope, exporter }) ?? [],
      );
    });
  };
  const membersByOwner = new WeakMap<TypeDefinition, ReturnType<Extension['membersOf']>>();
  return {
    traits: traitsIn(addenda).map(({ name }) => name),
    implemented: impls.flatMap(({ trait }) => (trait ? lowerType(trait, scope.crate) : [])),
    membersOf: owner => getOrCreate(membersByOwner, owner, () => lowerMembers(owner)),
  };
}

type TypeParts = Omit<RecordType, 'kind' | 'fields' | 'methods'>;

function lowerRecord(exported: ExportedRecord, parts: TypeParts, scope: Scope): RecordType {
  const record: RecordType = { ...parts, kind: 'record', fields: [] };
  return Object.assign(record, { fields: lowerFields(exported.fields, record, scope) });
}

function lowerEnum(exported: ExportedEnum, parts: TypeParts, scope: Scope): EnumType {
  const { shape, isNonExhaustive, discriminantType } = exported;
  const hasNoFields = exported.variants.every(variant => variant.fields.length === 0);
  const type: EnumType = {
    ...parts,
    kind: shape === 'enum' ? 'enum' : 'error',
    variants: [],
    isFlat: shape === 'enum' ? hasNoFields : shape === 'flat-error',
    isNonExhaustive,
    discriminantType,
  };
  const variants = exported.variants.map(variant => lowerVariant(variant, type, scope));
  return Object.assign(type, { variants });
}

function lowerTrait(exported: ExportedInterface, parts: TypeParts, scope: Scope): ObjectType {
  const type: ObjectType = { ...parts, kind: TRAIT_KINDS[exported.implementers], members: [] };
  const inTrait = { ...scope, exporter: undefined };
  const members = exported.methods.flatMap(method => lowerMember(method, type, inTrait) ?? []);
  return Object.assign(type, { members });
}

function lowerTypeDefinition(
  exported: ExportedTypeDefinition,
  addenda: readonly Addendum[],
  scope: Scope,
): TypeDefinition {
  const writtenType = exported.kind === 'custom' ? exported.builtin.written : undefined;
  const site = { role: 'type', traits: traitsIn(addenda), writtenType } as const;
  const element = { ...partsOfElement(exported, scope, site), key: exported.name };
  const isIncomplete = exported.doubt === 'broken';
  const parts = { ...element, traits: [], isRemote: exported.isRemote, isIncomplete };
  switch (exported.kind) {
    case 'record':
      return lowerRecord(exported, parts, scope);
    case 'enum':
      return lowerEnum(exported, parts, scope);
    case 'object':
      return { ...parts, kind: 'object', members: [] };
    case 'trait':
      return lowerTrait(exported, parts, scope);
    case 'custom':
      return { ...element, kind: 'custom', type: lowerType(exported.builtin, scope.crate) };
  }
}

function lowerNamespace({ namespace, location }: Setup, options: LoweringOptions): Namespace {
  const origin = new RustOrigin({ options, role: 'namespace', head: location });
  return {
    kind: 'namespace',
    name: namespace,
    key: '',
    docs: [],
    certainty: 'certain',
    origin,
    isIncomplete: false,
  };
}

interface Lowered {
  readonly addenda: readonly Addendum[];
  readonly definition: TypeDefinition | FreeFunction;
}

/** An item outlasts a reading only while its file and the options are the same. */
const loweredItems = new WeakMap<ExportedDefinition, Lowered>();

export function lowerExports(exports: CrateExports, options: LoweringOptions): Additions {
  const crateScope = { options, crate: exports.crate.libName };
  const addendaByOwner = groupBy(exports.items.filter(isAddendum), item => item.ownerName);

  function lowerAnew(
    item: ExportedDefinition,
    addenda: readonly Addendum[],
  ): Lowered['definition'] {
    const scope = { ...crateScope, exporter: exporterOf(item.declaration) };
    if (item.kind === 'function') return lowerFunction(item, scope);
    const type = lowerTypeDefinition(item, addenda, scope);
    return addenda.length > 0 ? extended(type, extensionOf(addenda, crateScope)) : type;
  }

  function lowerDefinition(item: ExportedDefinition): Lowered['definition'] {
    const addenda = item.kind === 'function' ? [] : (addendaByOwner.get(item.name) ?? []);
    const known = loweredItems.get(item);
    if (known && haveSameItems(known.addenda, addenda)) return known.definition;
    const definition = lowerAnew(item, addenda);
    loweredItems.set(item, { addenda, definition });
    return definition;
  }

  const definitions = exports.items.flatMap(item =>
    isAddendum(item) ? [] : lowerDefinition(item),
  );
  // What is left belongs to types of the UDL.
  for (const { kind, name } of definitions) {
    if (kind !== 'function') addendaByOwner.delete(name);
  }
  const extensions = new Map<string, Extension>();
  for (const [owner, addenda] of addendaByOwner)
    extensions.set(owner, extensionOf(addenda, crateScope));
  return {
    namespace: exports.setup && lowerNamespace(exports.setup, options),
    definitions,
    extensions,
    isIncomplete: exports.gaps.some(mayHideExports),
  };
}
