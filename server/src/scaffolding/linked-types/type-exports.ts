/** Lists the types that a library's crates export, by UDL or proc-macros, with their Rust types. */
import { isTypeDefinition, type OutsideType, type TypeDefinition } from '../../api';
import { getOrCreate, groupBy } from '../../base/collections';
import type { ExportedItem } from '../../rust/exports/items';
import type { Shape } from '../../rust/index/shapes';
import { apiOf } from '../../udl/lowering';
import { UDL_TYPES_SHARED_SINCE } from '../../uniffi/linking-changes';
import { CUSTOM_TYPE_CALLS_FOR_UDL_SINCE } from '../../uniffi/macro-changes';
import type { LinkedCrate, WholeLibrary } from '../whole-library';
import { CrateScope } from './crate-scope';
import { isLikelySameType, isSameType, rustNameOf } from './rust-types';

export type MacroType = Extract<ExportedItem, { readonly isRemote: boolean }>;

export interface TypeExport {
  readonly crate: LinkedCrate;
  readonly definition: Exclude<TypeDefinition, OutsideType>;
  /** Absent for a type of the UDL. */
  readonly item?: MacroType;
  readonly rustType: Shape;
  /** Its conversions are for its own crate alone, so any other has to forward them. */
  readonly isCrateLocal: boolean;
  /** False if a `cfg` that was not decided may leave it out, or if it does not parse. */
  readonly isCertain: boolean;
}

export const libNameOf = ({ exports }: LinkedCrate): string => exports.crate.libName;

const isMacroType = (item: ExportedItem): item is MacroType => 'isRemote' in item;

function exportsByUdl(scope: CrateScope): TypeExport[] {
  const { crate } = scope;
  const { version } = crate.settings;
  const definitions = crate.udl ? apiOf(crate.udl).definitions : [];
  return definitions.filter(isTypeDefinition).flatMap(definition => {
    if (definition.kind === 'outside') return [];
    if (definition.kind === 'custom' && version >= CUSTOM_TYPE_CALLS_FOR_UDL_SINCE) return [];
    const isRemote = definition.kind !== 'custom' && definition.isRemote;
    return {
      crate,
      definition,
      rustType: scope.typeInScaffolding(definition.name),
      isCrateLocal: isRemote || version < UDL_TYPES_SHARED_SINCE,
      isCertain: scope.includesUdl && definition.certainty === 'certain',
    };
  });
}

function exportsByMacros(scope: CrateScope): TypeExport[] {
  const { crate } = scope;
  const sharesCustomTypes = crate.settings.version >= UDL_TYPES_SHARED_SINCE;
  const lowered = groupBy(crate.additions.definitions.filter(isTypeDefinition), type => type.name);
  return crate.exports.items.filter(isMacroType).flatMap(item => {
    // Types of one name are lowered in the order of their items.
    const definition = lowered.get(item.name)?.shift();
    if (!definition || definition.kind === 'outside') return [];
    return {
      crate,
      definition,
      item,
      rustType: scope.typeNamed(item.declaration.name, item.modulePath),
      isCrateLocal: item.isRemote || (item.kind === 'custom' && !sharesCustomTypes),
      isCertain: item.doubt === undefined,
    };
  });
}

export class TypeExports {
  readonly all: readonly TypeExport[];
  /** The names of the crate that is checked. */
  readonly ownScope: CrateScope;
  readonly scopes: readonly CrateScope[];
  private readonly byName: ReadonlyMap<string, readonly TypeExport[]>;
  private readonly byRustName: ReadonlyMap<string | undefined, readonly TypeExport[]>;

  constructor({ crates, index }: WholeLibrary) {
    const [own, ...others] = crates;
    this.ownScope = new CrateScope(own, index);
    this.scopes = [this.ownScope, ...others.map(crate => new CrateScope(crate, index))];
    this.all = this.scopes.flatMap(scope => [...exportsByUdl(scope), ...exportsByMacros(scope)]);
    this.byName = groupBy(this.all, ({ definition }) => definition.name);
    this.byRustName = groupBy(this.all, ({ rustType }) => rustNameOf(rustType));
  }

  /** Those of the crate that is checked. */
  get own(): TypeExport[] {
    return this.all.filter(({ crate }) => crate === this.ownScope.crate);
  }

  /** By the name in the bindings. */
  named(name: string): readonly TypeExport[] {
    return this.byName.get(name) ?? [];
  }

  of(type: Shape): TypeExport[] {
    return this.likelyOf(type).filter(({ rustType }) => isSameType(rustType, type));
  }

  /** Also those that reach a type of this name by another path into the same package. */
  likelyOf(type: Shape): TypeExport[] {
    const namesakes = this.byRustName.get(rustNameOf(type)) ?? [];
    return namesakes.filter(({ rustType }) => isLikelySameType(rustType, type));
  }
}

/** A library outlives edits of its UDL, so these are kept for one run of the checks only. */
const exportsByRun = new WeakMap<object, TypeExports>();

export function typeExportsOf(context: { readonly library: WholeLibrary }): TypeExports {
  return getOrCreate(exportsByRun, context, () => new TypeExports(context.library));
}
