/** Decides which languages a project's bindings are for. */
import { ancestorsOf, isInside } from '../../base/paths';
import { tableAt } from '../../base/tables';
import { GUESSED_TARGETS, LANGUAGES, OTHER_GENERATORS } from '../../uniffi/targets';
import type { TomlDocument } from '../toml';
import type { TargetEvidence } from './evidence';
import type { Survey } from './survey';

export interface TargetOrigin {
  /** With `default`, the targets are only assumed. */
  readonly source: 'setting' | 'Cargo metadata' | 'uniffi.toml' | 'repository' | 'default';
  /** What the repository shows, whether or not that decided. */
  readonly evidence: readonly TargetEvidence[];
  /** The search of the repository reached a limit. */
  readonly truncated: boolean;
}

export interface TargetInputs {
  /** From a flag or an editor's setting. */
  readonly user?: readonly string[];
  readonly metadata?: readonly string[];
  readonly config?: TomlDocument;
  readonly crateRoot?: string;
  readonly surveys: readonly Survey[];
}

const TARGET_NAMES: readonly string[] = [...LANGUAGES, ...OTHER_GENERATORS.map(({ name }) => name)];

/** The targets that have a table under `[bindings]` in uniffi.toml. */
export function configuredTargets(config: TomlDocument | undefined): string[] {
  const names = TARGET_NAMES.filter(name => tableAt(config?.value, 'bindings', name));
  // The React Native generator reads `[bindings.cpp]` too, for its own C++.
  return names.includes('typescript') ? names.filter(name => name !== 'cpp') : names;
}

/** What lies in another crate that has UDL of its own speaks of that crate. */
function evidenceFor(crateRoot: string, survey: Survey): TargetEvidence[] {
  const crateOf = (path: string): string | undefined =>
    ancestorsOf(path).find(folder => survey.manifestFolders.has(folder));
  const cratesWithUdl = new Set(survey.udlFiles.map(crateOf));
  return survey.evidence.filter(({ path }) => {
    const owner = crateOf(path);
    if (owner === undefined || !cratesWithUdl.has(owner)) return true;
    return owner === crateRoot || isInside(owner, crateRoot);
  });
}

export function decideTargets(inputs: TargetInputs): {
  targets: readonly string[];
  origin: TargetOrigin;
} {
  const { crateRoot, surveys } = inputs;
  const evidence =
    crateRoot === undefined ? [] : surveys.flatMap(survey => evidenceFor(crateRoot, survey));
  const shown = TARGET_NAMES.filter(name => evidence.some(({ target }) => target === name));
  const candidates: [TargetOrigin['source'], readonly string[] | undefined][] = [
    ['setting', inputs.user],
    ['Cargo metadata', inputs.metadata],
    ['uniffi.toml', configuredTargets(inputs.config)],
    ['repository', shown],
  ];
  const [source = 'default', targets = GUESSED_TARGETS] =
    candidates.find(([, names]) => names !== undefined && names.length > 0) ?? [];
  const truncated = surveys.some(survey => survey.truncated);
  return { targets, origin: { source, evidence, truncated } };
}
