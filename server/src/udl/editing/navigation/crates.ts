/** Follows `[External]` typedefs between the interfaces of different crates. */
import { rustName, type Crate } from '../../../project/cargo/crate';
import { outsideTypeOf } from '../../model/types';
import type { Definition, Item } from '../../syntax/tree';
import type { Unit } from '../../workspace';

/** An item, with the interface that declares it. */
export interface Declared<T extends Item = Item> {
  readonly unit: Unit;
  readonly item: T;
}

/** Whether `name`, in an attribute of `from`, means that crate. Its Cargo.toml decides between crates of one name. */
function meansCrate(from: Unit, name: string, crate: Crate | undefined): boolean {
  if (!crate) return false;
  const isOwnName = crate.libName === rustName(name);
  const dependency = from.project.crate?.dependencies.find(
    each => each.name === rustName(name) || (isOwnName && each.packageName === crate.packageName),
  );
  if (!dependency) return isOwnName;
  return dependency.path === undefined
    ? dependency.packageName === crate.packageName
    : dependency.path === crate.root;
}

export const interfacesOfCrate = (from: Unit, name: string, others: readonly Unit[]): Unit[] =>
  others.filter(other => meansCrate(from, name, other.project.crate));

/** The other crate that a definition is a typedef for. */
export const externalCrateOf = (definition: Definition): string | undefined =>
  definition.kind === 'typedef' ? outsideTypeOf(definition).crate : undefined;

/** The declaration that a typedef stands for, if it is in one of `others`; any other definition stands for itself. */
export function originOf(
  unit: Unit,
  definition: Definition,
  others: readonly Unit[],
): Declared<Definition> {
  const crate = externalCrateOf(definition);
  for (const other of crate === undefined || !definition.name
    ? []
    : interfacesOfCrate(unit, crate, others)) {
    const item = other.model.type(definition.name!.text);
    if (item && externalCrateOf(item) === undefined) return { unit: other, item };
  }
  return { unit, item: definition };
}

/** The typedefs in `others` that stand for a definition. */
export function importsOf(
  { unit, item }: Declared<Definition>,
  others: readonly Unit[],
): Declared<Definition>[] {
  if (!item.name || item.kind === 'namespace') return [];
  return others.flatMap(other => {
    const typedef = other.model === unit.model ? undefined : other.model.type(item.name!.text);
    return typedef && originOf(other, typedef, [unit]).item === item
      ? [{ unit: other, item: typedef }]
      : [];
  });
}
