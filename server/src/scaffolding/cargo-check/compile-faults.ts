/** Sorts the errors of one package by where they are: in its scaffolding, or in its own Rust. */
import { getOrCreate } from '../../base/collections';
import type { Location } from '../../base/ranges';
import { lacksUniffi, type GeneratedError } from './blame-error';
import type { Build, CrateOnDisk } from './build';
import { wholeFile, type CargoFault } from './fault';
import { GeneratedInterface } from './generated-interface';
import { GeneratedScaffolding, isScaffoldingPath } from './generated-sites';
import { packageNameIn, placeNamedBy } from './manifest-places';
import { interfaceBehind } from './read-udl';
import { cargoRust, cargoScaffolding } from './rules';
import { CLASHES, hasCode, withMacroCalls, type RustcError, type RustcSpan } from './rustc-errors';
import { scaffoldingFaults } from './scaffolding-faults';
import { sourceFaults, withoutEchoes, type SourceError } from './source-faults';
import { describeError, type LocateSpan } from './wording';

const spanInScaffolding = (span: RustcSpan): RustcSpan | undefined =>
  withMacroCalls(span).find(({ file }) => isScaffoldingPath(file));

function isInScaffolding(error: RustcError): boolean {
  // Of two definitions that clash, rustc underlines whichever comes later.
  const deciding = hasCode(error, CLASHES) ? error.spans : error.spans.slice(0, 1);
  return deciding.some(spanInScaffolding);
}

/** Undefined where the scaffolding can no longer be read. */
function asGeneratedError(
  error: RustcError,
  { files }: Build,
  locate: LocateSpan,
): GeneratedError | undefined {
  const placesOf = (spans: readonly RustcSpan[]): Location[] =>
    spans.flatMap(span => spanInScaffolding(span) ?? []).flatMap(span => files.locate(span) ?? []);
  const [first, ...others] = placesOf(error.spans);
  if (!first) return undefined;
  const isInSameFile = ({ path }: Location): boolean => path === first.path;
  const noteSpans = error.notes.flatMap(note => note.spans);
  return {
    error,
    places: [first, ...others.filter(isInSameFile)],
    notePlaces: placesOf(noteSpans).filter(isInSameFile),
    usersPlaces: [...error.spans, ...noteSpans].flatMap(span => locate(span) ?? []),
  };
}

/** For an error that is in no file of the user's, nor leads to one. */
function faultOfCrate(error: RustcError, { manifests: { own } }: CrateOnDisk): CargoFault {
  const [span] = error.spans;
  const description = describeError(error, { locate: () => undefined });
  const where = span
    ? `\nrustc puts it at ${span.file}:${span.start.line}:${span.start.column}.`
    : '';
  return {
    ...(span ? packageNameIn(own) : placeNamedBy(error.message, own)),
    rule: isInScaffolding(error) ? cargoScaffolding : cargoRust,
    message: description + where,
    territory: span ? [] : [wholeFile(own.path)],
    isAboutWiring: lacksUniffi(error),
  };
}

interface Package {
  readonly owner: CrateOnDisk;
  readonly locate: LocateSpan;
}

async function faultsInUdl(
  build: Build,
  { owner, locate }: Package,
  { path, errors }: { readonly path: string; readonly errors: readonly GeneratedError[] },
): Promise<CargoFault[]> {
  const { workspace } = build;
  const scaffolding = new GeneratedScaffolding((await workspace.sources.read(path)).text);
  const unit = await interfaceBehind(workspace, owner.crate, { path, scaffolding });
  const namespace = unit?.model.namespace;
  if (!unit || !namespace) return errors.map(({ error }) => faultOfCrate(error, owner));
  const isOfThisCrate = unit.project.crate?.root === owner.crate.root;
  const rust = isOfThisCrate ? await build.rust.settled(unit.path) : undefined;
  const udl = new GeneratedInterface(scaffolding, unit.model, rust);
  return scaffoldingFaults(errors, { udl, namespace, locate });
}

export async function compileFaults(
  build: Build,
  owner: CrateOnDisk,
  errors: readonly RustcError[],
): Promise<CargoFault[]> {
  const { files } = build;
  const manifestPath = files.pathOf(owner.manifests.own.path);
  const locate: LocateSpan = span => files.locateInUsersRust(span, manifestPath);
  const byScaffolding = new Map<string, GeneratedError[]>();
  const inSource: SourceError[] = [];
  const unplaced: CargoFault[] = [];
  for (const error of errors) {
    await files.readFilesOf(error);
    const generated = isInScaffolding(error) ? asGeneratedError(error, build, locate) : undefined;
    const location = error.spans.map(locate).find(found => found !== undefined);
    if (generated) getOrCreate(byScaffolding, generated.places[0].path, () => []).push(generated);
    else if (location) inSource.push({ error, location });
    else unplaced.push(faultOfCrate(error, owner));
  }

  const inUdl: CargoFault[] = [];
  for (const [path, ofFile] of byScaffolding) {
    inUdl.push(...(await faultsInUdl(build, { owner, locate }, { path, errors: ofFile })));
  }
  const ofScaffolding = [...byScaffolding.values()].flat().map(({ error }) => error);
  const ofOwnCause = withoutEchoes(inSource, ofScaffolding);
  return [...inUdl, ...sourceFaults(ofOwnCause, files, locate), ...unplaced];
}
