/** The UDL that the checked crate's build includes, and what its typedefs stand for. */
import type { CustomType, Element, OutsideType } from '../../api';
import type { Location } from '../../base/ranges';
import { rustName } from '../../project/cargo/crate';
import { mayBeAnyType } from '../../rust/index/shapes';
import { apiOf, syntaxOf, type UdlApi } from '../../udl/lowering';
import { isCompleteTypedef, type Typedef } from '../../udl/checks/typedefs/typedef';
import { hasRemovedForm } from '../../udl/checks/typedefs/removed-forms';
import type { Model } from '../../udl/model/model';
import { isDefinition } from '../../udl/syntax/queries';
import { UDL_TYPES_SHARED_SINCE } from '../../uniffi/linking-changes';
import { CUSTOM_TYPE_CALLS_FOR_UDL_SINCE } from '../../uniffi/macro-changes';
import type { CrateCheckContext } from '../crate-check';
import { isFirstOfItsName, isInScaffolding } from '../definitions';
import type { NamedRustType } from './hidden-exports';
import { libNameOf, typeExportsOf, type TypeExport } from './type-exports';

export interface OwnUdl {
  readonly model: Model;
  readonly api: UdlApi;
}

/** Undefined unless this build certainly holds its scaffolding. */
export function ownUdlOf(context: CrateCheckContext): OwnUdl | undefined {
  const { udl } = context.library.own;
  if (!udl || !typeExportsOf(context).ownScope.includesUdl) return undefined;
  return { model: udl.model, api: apiOf(udl) };
}

export const headOfElement = ({ origin }: Element): Location => origin.head().locate();

export interface LinkedTypedef extends NamedRustType, OwnUdl {
  readonly definition: OutsideType | CustomType;
  readonly node: Typedef;
  /** The library name that its attribute leads to. Undefined if it names no crate. */
  readonly statedLibName?: string;
  /** The scaffolding and the bindings pass over a typedef that nothing uses. */
  readonly isUsed: boolean;
  readonly exported?: TypeExport;
}

function exportBehind(
  { name, rustType }: NamedRustType,
  libName: string,
  context: CrateCheckContext,
): TypeExport | undefined {
  const exports = typeExportsOf(context);
  const isInStatedCrate = ({ crate }: TypeExport): boolean => libNameOf(crate) === libName;
  const candidates = exports.likelyOf(rustType);
  // The crate's own exports are first among them.
  const ofType = candidates.find(isInStatedCrate) ?? candidates[0];
  const namesake = exports.named(name).find(isInStatedCrate);
  const mayBeNamesake = namesake && [rustType, namesake.rustType].some(mayBeAnyType);
  return mayBeNamesake && (!ofType || !isInStatedCrate(ofType)) ? namesake : ofType;
}

/** Those whose type is exported elsewhere: by proc-macros, or by another crate. */
export function typedefsOf(context: CrateCheckContext): LinkedTypedef[] {
  const udl = ownUdlOf(context);
  if (!udl) return [];
  const { version, crate } = context;
  const { ownScope } = typeExportsOf(context);
  return udl.api.definitions.flatMap(definition => {
    if (definition.kind !== 'outside' && definition.kind !== 'custom') return [];
    if (definition.kind === 'custom' && version < CUSTOM_TYPE_CALLS_FOR_UDL_SINCE) return [];
    const node = syntaxOf(definition);
    if (!node || !isDefinition(node) || !isCompleteTypedef(node)) return [];
    if (definition.certainty !== 'certain' || hasRemovedForm(node, version)) return [];
    if (!isFirstOfItsName(udl.model, node)) return [];

    const { name } = definition;
    const type = { name, rustType: ownScope.typeInScaffolding(name) };
    const [statedName] = definition.crate?.split('::') ?? [];
    const statedLibName = statedName === undefined ? undefined : rustName(statedName);
    return {
      ...udl,
      ...type,
      definition,
      node,
      statedLibName,
      isUsed: isInScaffolding(udl.model, node, version),
      exported: exportBehind(type, statedLibName ?? crate.libName, context),
    };
  });
}

/** The scaffolding of old releases forwards the conversions that its typedefs need. */
export function exportsForwardedByUdl(context: CrateCheckContext): Set<TypeExport> {
  if (context.version >= UDL_TYPES_SHARED_SINCE) return new Set();
  const used = typedefsOf(context).filter(({ isUsed }) => isUsed);
  const exports = used.flatMap(({ exported }) => exported ?? []);
  const { own } = context.library;
  return new Set(exports.filter(({ crate, isCrateLocal }) => isCrateLocal && crate !== own));
}
