/** Finds the UDL interface that a crate builds, and sums it up for the reader of its Rust. */
import { isTypeDefinition, type Api, type Definition, type TypeDefinition } from '../../api';
import { stemOf } from '../../base/paths';
import type { UdlSummary, UdlType } from '../../rust/exports/items';
import { scaffoldingIncludesOf } from '../../rust/index/includes';
import type { RustCrate } from '../../rust/index/modules';
import type { IncludedUdl } from '../../scaffolding/whole-library';
import { apiOf } from '../../udl/lowering';
import type { UdlWorkspace, Unit } from '../../udl/workspace';

const mainFileOf = ({ model, path }: Unit): string =>
  model.namespace ? model.fileOf(model.namespace).path : path;

function udlTypeOf(type: TypeDefinition): UdlType[] {
  const { name } = type;
  if (type.kind === 'outside') return [];
  if (type.kind === 'custom') {
    return type.crate === undefined
      ? [{ name, kind: 'custom', traits: [], builtin: type.type }]
      : [];
  }
  return [{ name, kind: type.kind, traits: type.traits }];
}

function macroTypeOf(type: TypeDefinition): Pick<UdlType, 'name' | 'kind'>[] {
  if (type.kind !== 'outside' || type.crate !== undefined) return [];
  return [{ name: type.name, kind: type.statedKind ?? 'record' }];
}

const takesName = (definition: Definition): boolean =>
  definition.kind === 'function' || ('crate' in definition && definition.crate !== undefined);

export function udlSummaryOf(api: Api, stem: string): UdlSummary {
  const { definitions } = api;
  const types = definitions.filter(isTypeDefinition);
  return {
    namespace: api.namespace?.name ?? stem,
    stem,
    types: types.flatMap(udlTypeOf),
    macroTypes: types.flatMap(macroTypeOf),
    otherNames: definitions.filter(takesName).map(({ name }) => name),
  };
}

/** A build script may join fragments under another name, so a lone interface counts by any. */
function chooseInterface(units: readonly Unit[], crate: RustCrate): Unit | undefined {
  const stems = scaffoldingIncludesOf(crate).map(include => include.stem);
  const isMacrosOnly =
    stems.length === 0 && crate.calls.some(call => call.name === 'setup_scaffolding');
  if (isMacrosOnly) return undefined;
  const named = units.find(unit => stems.includes(stemOf(mainFileOf(unit))));
  if (named) return named;
  const withNamespace = units.filter(unit => unit.model.namespace);
  return withNamespace.length === 1 ? withNamespace[0] : undefined;
}

export async function findIncludedUdl(
  workspace: UdlWorkspace,
  crate: RustCrate,
): Promise<IncludedUdl | undefined> {
  const units = await workspace.interfaces(await workspace.udlFilesOf(crate.manifest));
  const ownUnits = units.filter(unit => unit.project.crate?.root === crate.manifest.root);
  const unit = chooseInterface(ownUnits, crate);
  if (!unit) return undefined;
  const path = mainFileOf(unit);
  const summary = udlSummaryOf(apiOf(unit), stemOf(path));
  return { path, model: unit.model, project: unit.project, summary };
}
