/** The crates that have bindings, and that every platform's build links into the library. */
import type { Location } from '../../base/ranges';
import type { LibraryCrate } from '../../project/cargo/library';
import { apiOf } from '../../udl/lowering';
import { isConditionalModule } from '../linked-types/crate-scope';
import { headOfElement } from '../linked-types/own-udl';
import { libNameOf } from '../linked-types/type-exports';
import type { LinkedCrate, WholeLibrary } from '../whole-library';

export interface Member {
  readonly crate: LinkedCrate;
  readonly namespace: string;
  readonly namespaceLocation: Location;
  /** The key in the checked crate's Cargo.toml that leads to it. Absent for that crate itself. */
  readonly dependencyKey?: string;
}

/** By each crate's root. Dependencies for one platform may be alternatives to each other. */
function keysOfCommonCrates(root: LibraryCrate): Map<string, string | undefined> {
  // The loop also visits the crates that it adds.
  const reached = new Map<LibraryCrate, string | undefined>([[root, undefined]]);
  for (const [dependent, firstKey] of reached) {
    for (const { name, key, section, platform } of dependent.crate.dependencies) {
      const dependency = dependent.dependencies.get(name);
      if (!dependency || section !== 'dependencies' || platform !== undefined) continue;
      if (!reached.has(dependency)) reached.set(dependency, firstKey ?? key);
    }
  }
  return new Map([...reached].map(([{ crate }, key]) => [crate.root, key]));
}

function isAlwaysSetUp({ exports }: LinkedCrate, { index }: WholeLibrary): boolean {
  const { setup, crate } = exports;
  const modules = index.crates.find(({ manifest }) => manifest.root === crate.root)?.modules ?? [];
  return modules.some(module => {
    const call = module.calls.find(
      ({ path, start }) => path === setup?.location.path && start === setup.location.start,
    );
    return call !== undefined && !call.isConditional && !isConditionalModule(module);
  });
}

/** Undefined where it is not known. */
function namespaceOf({ exports, udl }: LinkedCrate): Omit<Member, 'crate'> | undefined {
  const { setup } = exports;
  if (!setup) return undefined;
  if (setup.udlStem === undefined) {
    return { namespace: setup.namespace, namespaceLocation: setup.location };
  }
  const namespace = udl && apiOf(udl).namespace;
  return namespace && { namespace: namespace.name, namespaceLocation: headOfElement(namespace) };
}

/** The checked crate is first, if it is among them. */
export function linkedTogether(library: WholeLibrary): Member[] {
  const [root] = library.cargo.crates;
  if (!root || library.crates.length === 1) return [];
  const keys = keysOfCommonCrates(root);
  // Whether cargo links two versions of one package is for its own resolver to say.
  const libNames = new Set<string>();
  return library.crates.flatMap(crate => {
    const { root: folder } = crate.exports.crate;
    const namespace = namespaceOf(crate);
    if (!namespace || !keys.has(folder) || libNames.has(libNameOf(crate))) return [];
    if (!isAlwaysSetUp(crate, library)) return [];
    libNames.add(libNameOf(crate));
    return { crate, ...namespace, dependencyKey: keys.get(folder) };
  });
}
