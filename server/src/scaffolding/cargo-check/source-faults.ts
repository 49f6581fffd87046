/** Turns rustc's errors in the user's own Rust into faults, where rustc puts them. */
import { groupBy, type NonEmpty } from '../../base/collections';
import type { Location } from '../../base/ranges';
import { isConverterTrait, missingTraitOf } from './blame-bounds';
import type { BuildFiles } from './build-files';
import type { CargoFault } from './fault';
import { cargoRust } from './rules';
import type { RustcError } from './rustc-errors';
import { describeError, relatedPlacesOf, type LocateSpan } from './wording';

export interface SourceError {
  readonly error: RustcError;
  readonly location: Location;
}

const SETS_UP_UNIFFI = /\b(?:include|setup|generate)_(?:\w+_)?scaffolding|\.uniffi\.rs/;
const NAMES_UNIFFI = /`(?:uniffi(?:_\w+)?|UniFfiTag)`/;

function typeWithoutConverter({ error }: SourceError): string | undefined {
  const missing = missingTraitOf(error);
  return missing && isConverterTrait(missing.trait) ? missing.typeName : undefined;
}

const isFromMacro = ({ error }: SourceError): boolean => error.spans[0]?.macroCall !== undefined;

/** An export's macro repeats, on its attribute, the error that a type below it gets. */
function placeOfCause(effect: SourceError, all: readonly SourceError[]): Location {
  const { location } = effect;
  const type = typeWithoutConverter(effect);
  if (type === undefined || !isFromMacro(effect)) return location;
  const below = all.filter(
    other =>
      other.location.path === location.path &&
      other.location.start > location.start &&
      !isFromMacro(other) &&
      typeWithoutConverter(other) === type,
  );
  const [nearest] = below.sort((first, second) => first.location.start - second.location.start);
  return nearest?.location ?? location;
}

function faultOf(group: NonEmpty<SourceError>, files: BuildFiles, locate: LocateSpan): CargoFault {
  const { error, location } = group.find(member => !isFromMacro(member)) ?? group[0];
  const lines = files.linesAround(location);
  return {
    ...location,
    rule: cargoRust,
    message: describeError(error, { locate }),
    related: relatedPlacesOf([error], locate, location),
    territory: [lines],
    isAboutWiring: SETS_UP_UNIFFI.test(lines.text) || NAMES_UNIFFI.test(error.message),
  };
}

export function sourceFaults(
  errors: readonly SourceError[],
  files: BuildFiles,
  locate: LocateSpan,
): CargoFault[] {
  const groups = groupBy(errors, sourceError => {
    const { path, start, end } = placeOfCause(sourceError, errors);
    const { code, message } = sourceError.error;
    return JSON.stringify([path, start, end, code ?? message]);
  });
  return [...groups.values()].map(group => faultOf(group, files, locate));
}
