/** Compares Rust types that different crates name, each with its own dependencies read or not. */
import type { RustCrate } from '../../rust/index/modules';
import type { Shape } from '../../rust/index/shapes';

/** The name at the end of a type's imports and aliases. */
export function rustNameOf(type: Shape): string | undefined {
  if (type.kind === 'item') return type.item.name;
  if (type.kind === 'external') return type.segments.at(-1);
  return type.kind === 'std' ? type.name : undefined;
}

/** The package that a type's path leads into, which is `std` for the standard library. */
function packageOf(type: Shape): string | undefined {
  if (type.kind === 'item') return type.module.crate.manifest.packageName;
  if (type.kind === 'external') return type.extern?.dependency.packageName ?? 'std';
  return type.kind === 'std' ? 'std' : undefined;
}

const pathInPackage = (segments: readonly string[]): string => segments.slice(1).join('::');

/** False also where that is not certain. */
export function isSameType(first: Shape, second: Shape): boolean {
  if (first.kind === 'item' && second.kind === 'item') {
    return first.item === second.item && first.module === second.module;
  }
  if (first.kind === 'std' && second.kind === 'std') {
    return first.name === second.name && first.arguments.length + second.arguments.length === 0;
  }
  if (first.kind !== 'external' || second.kind !== 'external') return false;
  const haveSamePath = pathInPackage(first.segments) === pathInPackage(second.segments);
  return haveSamePath && packageOf(first) === packageOf(second);
}

/** A package that was not read may have several paths to one type. */
export function isLikelySameType(first: Shape, second: Shape): boolean {
  if (first.kind !== 'external' && second.kind !== 'external') return isSameType(first, second);
  return rustNameOf(first) === rustNameOf(second) && packageOf(first) === packageOf(second);
}

/** With a type of the crate inside, these count as the crate's own. */
const FUNDAMENTAL_TYPES: ReadonlySet<string | undefined> = new Set(['Box', 'Pin']);

/** The crate that a type comes from, if that is certainly not `own`. */
export function foreignCrateOf(type: Shape, own: RustCrate): string | undefined {
  if (type.kind === 'item') {
    return type.module.crate === own ? undefined : type.module.crate.manifest.libName;
  }
  if (FUNDAMENTAL_TYPES.has(rustNameOf(type))) return undefined;
  if (type.kind === 'external') return type.segments[0];
  return type.kind === 'std' ? 'std' : undefined;
}
