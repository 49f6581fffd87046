/** Checks that the runtime, the build helper, the generator and linked crates share one UniFFI. */
import type { Location } from '../../base/ranges';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { Dependency } from '../../project/cargo/crate';
import { locateRequirement, setRequirementEdit } from '../../project/cargo/manifest-edits';
import { versionOfSource } from '../../project/cargo/package-sources';
import { releasesAllowedBy } from '../../project/cargo/requirements';
import { formatVersion, minorOf, parseVersion, type Version } from '../../uniffi/versions';
import { UNIFFI_PACKAGES } from '../../uniffi/wiring-changes';
import { crateWith, crateWithManifest, LIB, PACKAGE, RUNTIME } from './examples';
import { fixOf } from './fixes';
import { otherMembers, packagesIn, type OtherPackage } from './other-packages';
import { uniffiEntries, type Wiring } from './wiring';

export const versionMismatch: Rule = {
  code: 'wiring-version-mismatch',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: 'Parts of one library use different versions of UniFFI.',
  explanation:
    'Cargo builds two minor versions side by side without a word. The scaffolding may then not ' +
    'compile, or its checksums differ from those that the bindings check when they load. This ' +
    "compares the crate's own UniFFI dependencies, those of the crates that it links, and that " +
    'of a workspace member that only holds `uniffi-bindgen`. Two patches that are pinned are an ' +
    'error, since cargo refuses them.',
  wrong: crateWithManifest(
    PACKAGE,
    LIB,
    RUNTIME,
    '[build-dependencies]\nuniffi = { version = "0.31", features = ["build"] }',
  ),
  right: crateWith(),
};

/** A dependency on one of UniFFI's packages, whose version is known. */
export interface Requirement {
  readonly owner: OtherPackage;
  readonly dependency: Dependency;
  /** Oldest first, and never empty. */
  readonly releases: readonly Version[];
}

export async function requirementOf(
  { workspace }: Wiring,
  owner: OtherPackage,
  dependency: Dependency,
): Promise<Requirement | undefined> {
  const source = dependency.patch ?? dependency.source;
  const stated = parseVersion((await versionOfSource(workspace.sources, source)) ?? '');
  // A branch's name is no more than a hint.
  const isTrusted = source.kind !== 'git' || source.reference?.kind === 'tag';
  const ofSource = stated !== undefined && isTrusted ? [stated] : [];
  const { requirement } = dependency;
  const releases = requirement === undefined ? ofSource : await releasesAllowedBy(requirement);
  return releases.length > 0 ? { owner, dependency, releases } : undefined;
}

async function requirementsOf(
  wiring: Wiring,
  owner: OtherPackage,
  isWanted: (dependency: Dependency) => boolean,
): Promise<Requirement[]> {
  const dependencies = owner.crate.dependencies.filter(isWanted);
  const all = await Promise.all(dependencies.map(entry => requirementOf(wiring, owner, entry)));
  return all.filter(requirement => requirement !== undefined);
}

const minorsOf = ({ releases }: Requirement): number[] => releases.map(minorOf);

const shareMinor = (first: Requirement, second: Requirement): boolean =>
  minorsOf(first).some(minor => minorsOf(second).includes(minor));

/** A build holds one patch of each minor version of a package. */
function cannotBothBeMet(first: Requirement, second: Requirement): boolean {
  const [one, other] = [first.dependency, second.dependency];
  const isPublished = ({ source, patch }: Dependency): boolean =>
    source.kind === 'registry' && !patch;
  if (one.packageName !== other.packageName || ![one, other].every(isPublished)) return false;
  const haveOneMinor = new Set([...minorsOf(first), ...minorsOf(second)]).size === 1;
  const arePinned = [one, other].some(({ requirement }) => requirement?.trim().startsWith('='));
  const shareRelease = first.releases.some(version => second.releases.includes(version));
  return haveOneMinor && arePinned && !shareRelease;
}

const textOf = ({ dependency, releases }: Requirement): string =>
  dependency.requirement?.replace(/^[=^~ ]+/, '') ?? releases.map(formatVersion).join();

const locate = ({ owner, dependency }: Requirement): Location =>
  locateRequirement(owner.manifests, dependency);

function adoptFixes(changed: Requirement, { dependency: { requirement } }: Requirement): Fix[] {
  const { owner, dependency } = changed;
  if (requirement === undefined || dependency.source.kind !== 'registry') return [];
  const edit = setRequirementEdit(owner.manifests, dependency, requirement);
  return fixOf(
    `Require \`${requirement}\` for \`${dependency.key}\` in \`[${dependency.section}]\``,
    edit,
  );
}

/** On both, since either may be the one that was forgotten. */
function reportOwnPair(wiring: Wiring, runtime: Requirement, other: Requirement): void {
  const isRefused = cannotBothBeMet(runtime, other);
  if (!isRefused && shareMinor(runtime, other)) return;
  const { key, section } = other.dependency;
  const effect = isRefused
    ? 'Cargo takes only one patch of a version.'
    : 'The generated code may not compile, or its bindings may refuse to load the library.';
  const message =
    `The library uses UniFFI ${textOf(runtime)}, but \`${key}\` in \`[${section}]\` is ` +
    `${textOf(other)}. ${effect} Use one version.`;
  const sides: readonly (readonly [Requirement, Requirement])[] = [
    [other, runtime],
    [runtime, other],
  ];
  for (const [here, there] of sides) {
    wiring.report(versionMismatch, locate(here), message, {
      severity: isRefused ? 'error' : undefined,
      related: [{ ...locate(there), message: 'The other version is here.' }],
      fixes: () => [...adoptFixes(other, runtime), ...adoptFixes(runtime, other)],
    });
  }
}

function reportOtherPackage(
  wiring: Wiring,
  runtime: Requirement,
  other: Requirement,
  role: string,
): void {
  const message =
    `This crate uses UniFFI ${textOf(runtime)}, but \`${other.owner.crate.packageName}\`, ` +
    `${role}, uses ${textOf(other)}. Bindings work only with the version that the whole library ` +
    'was built with.';
  wiring.report(versionMismatch, locate(runtime), message, {
    related: [{ ...locate(other), message: 'The other version is here.' }],
  });
}

const isRuntime = ({ packageName, section }: Dependency): boolean =>
  packageName === 'uniffi' && section === 'dependencies';

async function checkLinkedCrates(wiring: Wiring, runtime: Requirement): Promise<void> {
  const exporting = wiring.library.crates.filter(({ exports }) => exports.setup !== undefined);
  for (const linked of await packagesIn(
    wiring,
    exporting.map(({ exports }) => exports.crate.root),
  )) {
    const requirements = await requirementsOf(wiring, linked, isRuntime);
    const [first] = requirements;
    if (!first || requirements.some(other => shareMinor(runtime, other))) continue;
    reportOtherPackage(wiring, runtime, first, 'which is linked into its library');
  }
}

const hasCli = (dependency: Dependency): boolean =>
  isRuntime(dependency) && dependency.features.includes('cli');

/** A member with a library of its own may have its `uniffi-bindgen` for that. */
async function checkGenerator(wiring: Wiring, runtime: Requirement): Promise<void> {
  const generators: Requirement[] = [];
  const tools: Requirement[] = [];
  for (const member of [wiring, ...(await otherMembers(wiring))]) {
    const requirements = await requirementsOf(wiring, member, hasCli);
    generators.push(...requirements);
    if (requirements.length === 0) continue;
    const { fault } = await wiring.workspace.sources.read(member.crate.libPath);
    if (fault?.kind === 'missing') tools.push(...requirements);
  }
  const [tool] = tools;
  if (!tool || generators.some(generator => shareMinor(runtime, generator))) return;
  reportOtherPackage(wiring, runtime, tool, "the workspace's `uniffi-bindgen`");
}

export async function checkVersions(wiring: Wiring): Promise<void> {
  const [entry, ...otherRuntimes] = uniffiEntries(wiring, 'dependencies');
  const runtime = entry && (await requirementOf(wiring, wiring, entry));
  if (!runtime || wiring.setups.length === 0) return;
  // A crate may offer several versions, each under a name and a feature of its own.
  if (otherRuntimes.some(({ key }) => key !== runtime.dependency.key)) return;
  const isCompanion = (dependency: Dependency): boolean =>
    UNIFFI_PACKAGES.includes(dependency.packageName) &&
    dependency.section !== 'dev-dependencies' &&
    !isRuntime(dependency);
  const usesBuildDependencies = wiring.script.state === 'read';
  for (const other of await requirementsOf(wiring, wiring, isCompanion)) {
    const isIdle = other.dependency.section === 'build-dependencies' && !usesBuildDependencies;
    if (!isIdle || cannotBothBeMet(runtime, other)) reportOwnPair(wiring, runtime, other);
  }
  await checkLinkedCrates(wiring, runtime);
  await checkGenerator(wiring, runtime);
}
