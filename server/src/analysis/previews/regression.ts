/**
 * Tells whether half-typed Rust, or a half-typed manifest, may have cost a library some exports.
 * An error that an earlier reading had too does not count: it may be valid syntax that the parser
 * does not know, which must not hold the preview still for good.
 */
import { haveSameBytes } from '../../base/bytes';
import { baseName } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { SourceFault } from '../../preview/source';
import type { ExportedItem } from '../../rust/exports/items';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { metadataOf } from '../libraries/metadata';

type LocatedFault = SourceFault & { readonly location: Location };

const isWholeFile = ({ end }: Location): boolean => end === 0;

function syntaxErrorsIn({ gaps }: WholeLibrary): LocatedFault[] {
  const locations = gaps.flatMap(gap => (gap.kind === 'syntax-error' && gap.location) || []);
  const exactOnesFirst = [
    ...locations.filter(location => !isWholeFile(location)),
    ...locations.filter(isWholeFile),
  ];
  return exactOnesFirst.map(location => ({ message: 'This Rust has a syntax error.', location }));
}

function brokenManifestsOf({ project }: WholeLibrary): LocatedFault[] {
  return project.faults
    .filter(({ kind, path }) => kind === 'broken-file' && baseName(path) === 'Cargo.toml')
    .map(({ path, start, end, message }) => ({
      message: `Cargo.toml cannot be read. ${message}`,
      location: { path, start, end },
    }));
}

const damageIn = (library: WholeLibrary): LocatedFault[] => [
  ...brokenManifestsOf(library),
  ...syntaxErrorsIn(library),
];

function pathsOf(item: ExportedItem): string[] {
  if (item.kind === 'impl') return [item.location.path];
  if (item.kind === 'standard-traits') return item.traits.map(trait => trait.location.path);
  return [item.declaration.path];
}

const itemsOf = ({ crates }: WholeLibrary): ExportedItem[] =>
  crates.flatMap(crate => crate.exports.items);

const buffersOf = ({ crates }: WholeLibrary): Uint8Array[] =>
  crates.flatMap(crate => metadataOf(crate).buffers);

export function findRegression(before: WholeLibrary, now: WholeLibrary): SourceFault | undefined {
  const damagedBefore = new Set(damageIn(before).map(fault => fault.location.path));
  const faults = damageIn(now).filter(fault => !damagedBefore.has(fault.location.path));
  if (faults.length === 0) return undefined;

  const exportingPaths = new Set([...itemsOf(before), ...itemsOf(now)].flatMap(pathsOf));
  const amongExports = faults.find(fault => exportingPaths.has(fault.location.path));
  if (amongExports) return amongExports;
  return haveSameBytes(buffersOf(before), buffersOf(now)) ? undefined : faults[0];
}
