/** Turns rustc's errors in the user's own Rust into faults, where rustc puts them. */
import { groupBy, type NonEmpty } from '../../base/collections';
import type { Location } from '../../base/ranges';
import { isConverterTrait, missingTraitOf } from './blame-bounds';
import { isIncludedTwice, lacksUniffi } from './blame-error';
import type { BuildFiles } from './build-files';
import type { CargoFault } from './fault';
import { cargoRust } from './rules';
import { CLASHES, hasCode, type RustcError } from './rustc-errors';
import { describeError, relatedPlacesOf, type LocateSpan } from './wording';

export interface SourceError {
  readonly error: RustcError;
  readonly location: Location;
}

const SETS_UP_UNIFFI = /\b(?:include|setup|generate)_(?:\w+_)?scaffolding|\.uniffi\.rs/;
const CANNOT_INFER = ['E0282', 'E0283'];
const NAMES_UNIFFI = /`(?:uniffi(?:_\w+)?|UniFfiTag)`/;

/** For the traits that UniFFI's macros require: the type, and what it lacks. */
function lackOf({ error }: SourceError): string | undefined {
  const { trait = '', typeName } = missingTraitOf(error) ?? {};
  if (trait === 'Send' || trait === 'Sync') return `${typeName}: thread safety`;
  return isConverterTrait(trait) ? `${typeName}: converter` : undefined;
}

const isFromMacro = ({ error }: SourceError): boolean => error.spans[0]?.macroCall !== undefined;

/** Leaves out the errors of UniFFI's macros that follow from those of the scaffolding. */
export function withoutEchoes(
  errors: readonly SourceError[],
  ofScaffolding: readonly RustcError[],
): SourceError[] {
  const hasNoUniffi = ofScaffolding.some(lacksUniffi);
  const hasClash = ofScaffolding.some(error => hasCode(error, CLASHES));
  const isDoubled = ofScaffolding.some(isIncludedTwice);
  const isEcho = ({ error }: SourceError): boolean =>
    (hasNoUniffi && lacksUniffi(error)) ||
    (hasClash && hasCode(error, CANNOT_INFER)) ||
    (isDoubled && hasCode(error, CLASHES));
  return errors.filter(error => !isFromMacro(error) || !isEcho(error));
}

/** An export's macro repeats, on its attribute, the error that a type below it gets. */
function placeOfCause(effect: SourceError, all: readonly SourceError[]): Location {
  const { location } = effect;
  const lack = lackOf(effect);
  if (lack === undefined || !isFromMacro(effect)) return location;
  const below = all.filter(
    other =>
      other.location.path === location.path &&
      other.location.start > location.start &&
      !isFromMacro(other) &&
      lackOf(other) === lack,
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
