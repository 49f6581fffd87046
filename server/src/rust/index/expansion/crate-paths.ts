/** Spells the `$crate` of a macro so that the calling crate can resolve it. */
import type { Extern, RustCrate } from '../modules';

/** Among the dependencies of dependencies. */
function findIndirect(start: RustCrate, root: string): Extern | undefined {
  // The loop also visits the crates that it adds.
  const reached = new Set([start]);
  for (const crate of reached) {
    for (const extern of crate.externs.values()) {
      if (extern.crate?.manifest.root === root) return extern;
      if (extern.crate) reached.add(extern.crate);
    }
  }
  return undefined;
}

/** A crate that is no direct dependency is given a name among the caller's externs. */
export function cratePathFrom(caller: RustCrate): (root: string) => string {
  return root => {
    if (root === caller.manifest.root) return 'crate';
    for (const [name, extern] of caller.externs) {
      if (extern.crate?.manifest.root === root) return `::${name}`;
    }
    const extern = findIndirect(caller, root);
    let name = `__${extern?.dependency.name ?? 'unknown'}`;
    while (caller.externs.has(name)) name += '_';
    if (extern) caller.externs.set(name, extern);
    return `::${name}`;
  };
}
