/** Says why there is nothing to preview for a Rust file or a manifest. */
import { JoinedApi, type Api } from '../../api';
import type { ApiSource, SourceFault } from '../../preview/source';
import { mayUseUniffi } from '../../project/cargo/library';
import { languageView } from '../../project/language-views';
import type { Project } from '../../project/project';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { describeGaps, gapsOf } from '../libraries/gaps';

const CHOOSE_FEATURES = 'Choose features with `--features`, or with the setting `features`.';

const unavailable = (message: string): SourceFault => ({ kind: 'unavailable', message });

export const NO_SCAFFOLDING = unavailable(
  'This target is generated from a UDL file, and the crate includes none.',
);

export function whyNoCrate({ manifests, faults }: Project): SourceFault {
  if (!manifests) return unavailable('This file is in no crate: no Cargo.toml was found above it.');
  const broken = faults.find(({ kind }) => kind === 'broken-file');
  if (!broken) {
    return unavailable('This Cargo.toml is a workspace with no crate of its own. Name a member.');
  }
  const { path, start, end, message } = broken;
  return { message: `Cargo.toml cannot be read. ${message}`, location: { path, start, end } };
}

export const doesNotUseUniffi = (packageName: string): SourceFault =>
  unavailable(`The crate \`${packageName}\` does not use UniFFI, so it has no bindings.`);

function describeFeatures(features: ReadonlySet<string>): string {
  if (features.size === 0) return 'with no features';
  const names = [...features].sort().map(feature => `\`${feature}\``);
  return `with the ${features.size === 1 ? 'feature' : 'features'} ${names.join(', ')}`;
}

function causeOfNoBindings({ project, cargo, own, index }: WholeLibrary): string {
  const { packageName, libPath } = own.exports.crate;
  const [crate] = cargo.crates;
  if (!crate || !mayUseUniffi(project)) return doesNotUseUniffi(packageName).message;
  const subject = `The crate \`${packageName}\` has no bindings`;
  const features = describeFeatures(crate.features);
  if (!crate.usesUniffi) {
    return `${subject}: UniFFI is not linked into its library ${features}. ${CHOOSE_FEATURES}`;
  }
  if (!index.crate.hasSource) return `${subject}: \`${index.shortPathOf(libPath)}\` was not found.`;
  const cause = `it calls neither \`setup_scaffolding!\` nor \`include_scaffolding!\` ${features}`;
  return `${subject}: ${cause}. ${CHOOSE_FEATURES}`;
}

export function whyNoBindings(library: WholeLibrary): SourceFault {
  const cause = causeOfNoBindings(library);
  const unseen = describeGaps(gapsOf(library));
  return unavailable(unseen === undefined ? cause : `${cause} ${unseen}`);
}

export const emptyApiOf = (project: Project): Api =>
  new JoinedApi({
    additions: { definitions: [], extensions: new Map(), isIncomplete: false },
    version: project.version,
    viewFor: language => languageView(project, language),
    apiOfCrate: () => undefined,
  });

/** A source from which nothing can be generated. */
export function unavailableSource(id: string, project: Project, fault: SourceFault): ApiSource {
  const api = emptyApiOf(project);
  const source: ApiSource = {
    id,
    project,
    api,
    paths: [id],
    findFault: () => fault,
    findRegression: () => undefined,
    notes: async () => [],
    snapshot: () => ({
      path: id,
      project,
      createApi: async () => api,
      createApis: async () => [api],
      versionRequirements: () => [],
    }),
    stagings: () => Promise.reject(new Error(fault.message)),
    withOverrides: async () => source,
    locate: () => undefined,
  };
  return source;
}
