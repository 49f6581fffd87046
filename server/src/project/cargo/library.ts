/** The crates that cargo would link into a crate's library, each with its features. */
import { tableAt, valueAt } from '../../base/tables';
import type { Sources } from '../files/sources';
import type { Project } from '../project';
import { mergeSettings, readSettings } from '../settings';
import type { Crate, Dependency, PathReader } from './crate';
import { isUniffi } from './dependencies';
import { isDownload } from './downloads';
import type { Resolved } from './feature-resolver';
import { linkedPackages, type MissingCrate } from './linked-packages';
import type { ManifestFiles } from './manifests';
import { resolveWithUniffi } from './optional-uniffi';
import { packageFinderFor } from './package-finder';
import { brokenManifest, editionOf, packageOf, Packages, type Package } from './packages';
import { requestedFeatures } from './stated-features';

export type { MissingCrate } from './linked-packages';

export interface LibraryCrate {
  /** Compare crates by `root`: a library can outlive the `Project` that it was read for. */
  readonly crate: Crate;
  /** What `cfg(feature = "…")` holds for, `default` included if the crate declares it. */
  readonly features: ReadonlySet<string>;
  /** It has an enabled dependency on UniFFI. False for a crate that only leads to one that has. */
  readonly usesUniffi: boolean;
  /** False for a copy from a registry, from git or in a vendor folder. */
  readonly isEditable: boolean;
  /** Such as `2021`. */
  readonly edition: string;
  /** Paths of attributes that mean `uniffi::export` in this crate. */
  readonly exportAttributes: readonly string[];
  /** Only those that are in the library's `crates`. They form no cycle. */
  readonly dependencies: ReadonlyMap<Dependency['name'], LibraryCrate>;
}

export interface Library {
  /**
   * The project's own first, then each dependency that uses UniFFI or leads to one that does.
   * Empty for a file that is in no crate.
   */
  readonly crates: readonly LibraryCrate[];
  /** A crate that is in a cycle, or the project's own with a broken manifest, is in both lists. */
  readonly missing: readonly MissingCrate[];
  readonly featuresSource: Project['featuresSource'];
}

/** From the manifest alone, whatever the features and the target. */
export function mayUseUniffi({ crate, manifests }: Project): boolean {
  if (!crate || !manifests) return false;
  // Such a crate only writes UniFFI's attributes for others.
  if (valueAt(manifests.own.value, 'lib', 'proc-macro') === true) return false;
  // A manifest that is being edited keeps its crate in view.
  return crate.dependencies.some(isUniffi) || brokenManifest(manifests)?.mayUseUniffi === true;
}

/** Faults in these settings are reported when that crate is itself checked. */
function statedExportAttributes({ own, workspace }: ManifestFiles): readonly string[] {
  const ignoreFault = (): void => {};
  const ofPackage = readSettings(tableAt(own.value, 'package', 'metadata', 'udl'), ignoreFault);
  const shared = tableAt(workspace?.value, 'workspace', 'metadata', 'udl');
  return mergeSettings(readSettings(shared, ignoreFault), ofPackage).exportAttributes ?? [];
}

async function describeCrate(
  sources: Sources,
  project: Project,
  node: Resolved,
  { crate, files }: Package,
): Promise<Omit<LibraryCrate, 'dependencies'>> {
  const isRoot = crate === project.crate;
  const ofProject = project.settings.exportAttributes ?? [];
  const ofDependency = isRoot ? [] : statedExportAttributes(files);
  return {
    crate,
    features: node.features,
    usesUniffi: node.usesUniffi || (isRoot && brokenManifest(files)?.mayUseUniffi === true),
    isEditable: !(await isDownload(sources, crate.root)),
    edition: editionOf(files),
    exportAttributes: [...new Set([...ofDependency, ...ofProject])],
  };
}

export async function readLibrary(reader: PathReader, project: Project): Promise<Library> {
  const { sources } = reader;
  const { crate, manifests, lockfile, settings, featuresSource } = project;
  if (!crate || !manifests) return { crates: [], missing: [], featuresSource };

  const finder = packageFinderFor(sources, manifests, lockfile);
  const packages = new Packages(reader, finder, packageOf(crate, manifests));
  const root = await resolveWithUniffi(packages, requestedFeatures(packages.root, settings));
  root.failure ??= brokenManifest(manifests)?.reason;
  const linked = linkedPackages(root);

  const crates = new Map<Resolved, LibraryCrate & { dependencies: Map<string, LibraryCrate> }>();
  for (const node of linked.packages.keys()) {
    if (!node.package) continue;
    const described = await describeCrate(sources, project, node, node.package);
    crates.set(node, { ...described, dependencies: new Map() });
  }
  for (const [node, { dependencies }] of crates) {
    for (const [dependency, target] of linked.packages.get(node) ?? []) {
      const used = crates.get(target);
      if (used) dependencies.set(dependency.name, used);
    }
  }
  return { crates: [...crates.values()], missing: linked.missing, featuresSource };
}
