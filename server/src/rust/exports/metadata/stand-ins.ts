/**
 * Empty types that take the place of unknown ones, since the generator needs every type defined.
 */
import { groupBy } from '../../../base/collections';
import type { CrateExports, UdlSummary } from '../items';
import { typeUsesOf, type TypeUse } from '../type-uses';
import type { NameWithKind } from '../types/kinds';

export type StandIn = NameWithKind;

const seemsToBe = ({ type }: TypeUse): string | undefined =>
  type.kind === 'unknown' ? type.seemsToBe : undefined;

/** The kind that the generator accepts in all these places. */
function kindThatFits(uses: readonly TypeUse[]): StandIn['kind'] {
  if (uses.some(use => use.role === 'owner')) return 'object';
  if (uses.some(use => seemsToBe(use) === 'callback')) return 'callback';
  if (uses.some(use => use.role === 'trait' || seemsToBe(use) === 'trait')) return 'trait';
  if (uses.some(use => seemsToBe(use) === 'object')) return 'object';
  return uses.some(use => use.role === 'thrown') ? 'error' : 'record';
}

function namesInUse(exports: CrateExports, uses: readonly TypeUse[], udl?: UdlSummary): string[] {
  const definitions = exports.items.filter(item => 'name' in item);
  const namedTypes = uses.map(use => use.type).filter(type => 'modulePath' in type);
  const named = [...definitions, ...namedTypes, ...(udl?.types ?? [])];
  return [...named.map(({ name }) => name), ...(udl?.otherNames ?? [])];
}

/** By the name of the unknown type. */
export function planStandIns(exports: CrateExports, udl?: UdlSummary): Map<string, StandIn> {
  const modulePath = exports.crate.libName;
  const uses = exports.items.flatMap(typeUsesOf);
  const takenNames = new Set(namesInUse(exports, uses, udl));
  const standIns = new Map<string, StandIn>();

  for (const { name, kind } of udl?.macroTypes ?? []) {
    if (kind === 'custom' || takenNames.has(name)) continue;
    takenNames.add(name);
    standIns.set(name, { kind, modulePath, name });
  }

  const unknownUses = groupBy(uses, ({ type }) =>
    type.kind === 'unknown' ? type.name : undefined,
  );
  for (const [unknownName, usesOfName] of unknownUses) {
    if (unknownName === undefined || standIns.has(unknownName)) continue;
    let name = unknownName;
    while (takenNames.has(name)) name = `Unknown${name}`;
    takenNames.add(name);
    standIns.set(unknownName, { kind: kindThatFits(usesOfName), modulePath, name });
  }
  return standIns;
}
