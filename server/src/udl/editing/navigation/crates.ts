/** Follows `[External]` typedefs between the interfaces of different crates. */
import { rustName, type Crate } from '../../../project/cargo/crate';
import { outsideTypeOf } from '../../model/categories';
import type { Definition, Item } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { hasName, isTypeDeclaration, type Named } from '../nodes';

/** An item, with the interface that declares it. */
export interface Declaration<Node extends Item = Item> {
  readonly unit: Unit;
  readonly item: Node;
}

/** Whether a name in an attribute of `importer` means this crate, among any others of that name. */
function refersToCrate(importer: Unit, writtenName: string, crate: Crate | undefined): boolean {
  if (!crate) return false;
  const name = rustName(writtenName);
  const isLibraryName = crate.libName === name;
  const dependency = importer.project.crate?.dependencies.find(candidate => {
    if (candidate.name === name) return true;
    return isLibraryName && candidate.packageName === crate.packageName;
  });
  if (!dependency) return isLibraryName;
  if (dependency.path !== undefined) return dependency.path === crate.root;
  return dependency.packageName === crate.packageName;
}

export function interfacesOfCrate(
  importer: Unit,
  crateName: string,
  others: readonly Unit[],
): Unit[] {
  return others.filter(other => refersToCrate(importer, crateName, other.project.crate));
}

/** The other crate that a definition is a typedef for. */
export const externalCrateOf = (definition: Definition): string | undefined =>
  definition.kind === 'typedef' ? outsideTypeOf(definition).crate : undefined;

/** What a typedef imports, if that is in one of `others`. Any other definition gives itself. */
export function resolveImport(
  unit: Unit,
  definition: Definition,
  others: readonly Unit[],
): Declaration<Definition> {
  const itself = { unit, item: definition };
  const crateName = externalCrateOf(definition);
  if (crateName === undefined || !definition.name) return itself;
  for (const other of interfacesOfCrate(unit, crateName, others)) {
    const item = other.model.type(definition.name.text);
    if (item && externalCrateOf(item) === undefined) return { unit: other, item };
  }
  return itself;
}

/** The typedefs in `others` that import a definition. */
export function importsOf(
  { unit, item }: Declaration<Definition>,
  others: readonly Unit[],
): Declaration<Named<Definition>>[] {
  if (!isTypeDeclaration(item)) return [];
  const imports: Declaration<Named<Definition>>[] = [];
  for (const other of others) {
    if (other.model === unit.model) continue;
    const typedef = other.model.type(item.name.text);
    if (!typedef || !hasName(typedef)) continue;
    const imported = resolveImport(other, typedef, [unit]);
    if (imported.item === item) imports.push({ unit: other, item: typedef });
  }
  return imports;
}
