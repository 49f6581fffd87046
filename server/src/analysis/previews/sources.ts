/** Connects the preview to the front ends. This is the one place that says which reads a file. */
import { isTypeDefinition } from '../../api';
import { baseName, isRustPath } from '../../base/paths';
import type {
  ApiSource,
  Extent,
  Overrides,
  SourceDocument,
  SourceReader,
} from '../../preview/source';
import type { Project } from '../../project/project';
import type { LinkedCrate, WholeLibrary } from '../../scaffolding/whole-library';
import { UdlDocument } from '../../udl/generation/document';
import { UdlSource } from '../../udl/generation/source';
import { apiOf } from '../../udl/lowering';
import type { Unit } from '../../udl/workspace';
import type { AnalysisState } from '../state';
import { CrateSource } from './crate-source';
import { RustDocument } from './rust-document';
import { exportsFromRust, seemsToUseMacros } from './rust-exports';
import { UdlAloneSource, UdlOnlyCrateSource } from './udl-in-crate';
import {
  doesNotUseUniffi,
  emptyApiOf,
  NO_SCAFFOLDING,
  unavailableSource,
  whyNoCrate,
} from './unavailable';
import { VariantState, type Replacements } from './variant-state';

/** Whether a file stands for its whole crate. Any other is read as UDL. */
export const isCratePath = (path: string): boolean =>
  isRustPath(path) || baseName(path) === 'Cargo.toml';

/** The files that a preview is generated from. */
export const inputPathsOf = ({ paths, project: { config } }: ApiSource): readonly string[] =>
  config ? [...paths, config.path] : paths;

const namesOtherCrates = (unit: Unit): boolean =>
  apiOf(unit)
    .definitions.filter(isTypeDefinition)
    .some(type => 'crate' in type && type.crate !== undefined);

/** Whether proc-macros have any part in the bindings of the crate that includes this interface. */
function needsRust(library: WholeLibrary, unit: Unit): boolean {
  if (exportsFromRust(library.own)) return true;
  return library.crates.some(exportsFromRust) && namesOtherCrates(unit);
}

/** The library of the crate that builds an interface, if that crate includes it. */
async function libraryAround(state: AnalysisState, unit: Unit): Promise<WholeLibrary | undefined> {
  const { path, project } = unit;
  if (!project.manifests) return undefined;
  // A fragment may lie in another crate than the one that builds it.
  const isInItsCrate = (await state.workspace.project(path)) === project;
  const pathInCrate = isInItsCrate ? path : project.manifests.own.path;
  const library = await state.libraries.settledIfUsed(pathInCrate);
  return library?.includes(unit) ? library : undefined;
}

/** Undefined, without reading any Rust, for a crate whose library has no UniFFI in it. */
async function libraryOf(state: AnalysisState, path: string): Promise<WholeLibrary | undefined> {
  if (!(await state.libraries.isUsed(path))) {
    const { crates } = await state.workspace.library(await state.workspace.project(path));
    if (!crates.some(crate => crate.usesUniffi)) return undefined;
  }
  return state.libraries.settled(path);
}

/**
 * The crate's uniffi.toml does not exist unless it has a text, and nor does one of its UDL files
 * unless none has. Rust that the given texts do not declare as a module is never read.
 */
function replacementsFor({ own, project }: WholeLibrary, { texts }: Overrides): Replacements {
  if (!texts) return new Map();
  const udlPaths = own.udl?.model.files.map(file => file.path) ?? [];
  const hidden = udlPaths.some(path => texts.has(path)) ? udlPaths : [];
  if (project.config) hidden.push(project.config.path);
  const absent = hidden.map(path => [path, undefined] as const);
  return new Map<string, string | undefined>([...absent, ...texts]);
}

/** What made each source that has overrides. */
const variantsBySource = new WeakMap<ApiSource, VariantState>();

async function crateSourceOf(
  state: AnalysisState,
  path: string,
  library: WholeLibrary,
): Promise<ApiSource> {
  const udlSourceOf = async ({ udl }: LinkedCrate): Promise<ApiSource[]> =>
    udl ? [new UdlSource(state, await state.workspace.unit(udl.path))] : [];
  const [udl] = await udlSourceOf(library.own);
  const editable = library.crates.slice(1).filter(crate => library.isEditable(crate));
  const linkedUdls = (await Promise.all(editable.map(udlSourceOf))).flat();

  const withOverrides: ApiSource['withOverrides'] = async (overrides, previous) => {
    const reusable = previous && variantsBySource.get(previous);
    const variant = reusable ?? new VariantState(state, overrides);
    variant.replace(replacementsFor(library, overrides));
    const source = await sourceOf(variant.state, path, 'crate');
    variantsBySource.set(source, variant);
    return source;
  };
  return new CrateSource(state, { path, library, udl, linkedUdls, withOverrides });
}

async function sourceOfUdl(state: AnalysisState, path: string, extent: Extent): Promise<ApiSource> {
  const unit = await state.workspace.unit(path);
  if (extent === 'udl-for-scaffolding') return new UdlSource(state, unit);
  if (extent !== 'crate') {
    // The Rust is read only for a note, which is not worth the time where it is unlikely.
    const readLibrary = async (): Promise<WholeLibrary | undefined> =>
      (await seemsToUseMacros(state.workspace, unit.project))
        ? libraryAround(state, unit)
        : undefined;
    return new UdlAloneSource(state, unit, { extent, readLibrary });
  }
  const library = await libraryAround(state, unit);
  if (!library) return new UdlSource(state, unit);
  if (needsRust(library, unit)) return crateSourceOf(state, path, library);
  return new UdlOnlyCrateSource(state, unit, library);
}

function sourceWithoutLibrary(path: string, project: Project): ApiSource {
  const { crate, manifests } = project;
  const fault = crate ? doesNotUseUniffi(crate.packageName) : whyNoCrate(project);
  return unavailableSource(manifests?.own.path ?? path, project, fault);
}

async function sourceOfCrate(
  state: AnalysisState,
  path: string,
  extent: Extent,
): Promise<ApiSource> {
  const library = await libraryOf(state, path);
  if (!library) return sourceWithoutLibrary(path, await state.workspace.project(path));
  if (extent === 'crate') return crateSourceOf(state, path, library);
  const { udl } = library.own;
  if (udl) return sourceOfUdl(state, udl.path, extent);
  return unavailableSource(path, library.project, NO_SCAFFOLDING);
}

/** Reading takes time, so it is done again if anything has changed meanwhile. */
async function sourceOf(state: AnalysisState, path: string, extent: Extent): Promise<ApiSource> {
  const open = isCratePath(path) ? sourceOfCrate : sourceOfUdl;
  for (;;) {
    const { revision } = state.workspace;
    const source = await open(state, path, extent);
    if (revision === state.workspace.revision) return source;
  }
}

const emptyDocument = (project: Project): SourceDocument => ({
  api: emptyApiOf(project),
  project,
  elementsAt: () => [],
  elementNamedAt: () => undefined,
  namesNear: () => [],
  definitions: () => [],
});

async function documentOf(state: AnalysisState, path: string): Promise<SourceDocument> {
  const { workspace, libraries } = state;
  if (!isCratePath(path)) {
    const unit = await workspace.unit(path);
    return new UdlDocument(unit, libraries.current(unit)?.apiAround(unit));
  }
  const library = isRustPath(path) ? await libraries.settledIfUsed(path) : undefined;
  return library ? new RustDocument(library, path) : emptyDocument(await workspace.project(path));
}

export function sourceReaderOf(state: AnalysisState): SourceReader {
  return {
    get revision() {
      return state.workspace.revision;
    },
    sourceOf: (path, extent = 'crate') => sourceOf(state, path, extent),
    documentOf: path => documentOf(state, path),
  };
}

/** Without the scaffolding, for a crate that includes no UDL. */
export async function targetsPossibleFor<Target extends { readonly name: string }>(
  state: AnalysisState,
  path: string,
  targets: readonly Target[],
): Promise<Target[]> {
  const hasUdl = !isCratePath(path) || (await libraryOf(state, path))?.own.udl !== undefined;
  return targets.filter(target => hasUdl || target.name !== 'scaffolding');
}
