/** Unifies features over the dependency graph, as `cargo build` does in the root crate's folder. */
import { getOrCreate } from '../../base/collections';
import { stringAt, tableAt } from '../../base/tables';
import { withThousands } from '../../base/wording';
import { isUniffi, type Dependency } from './dependencies';
import { activate } from './features';
import type { ManifestFiles } from './manifests';
import type { PackageId } from './package-finder';
import { editionOf, isReadable, type Package, type Packages, type Unreadable } from './packages';
import { mayBeNative } from './platforms';

/** A step is one feature or dependency that is looked at. Real builds take a few thousand. */
export const MAX_RESOLUTION_STEPS = 1_000_000;

/** A package of the build. */
export interface Resolved {
  readonly id: PackageId;
  /** What its users ask of it. */
  readonly requested: Set<string>;
  /** Absent unless it was worth reading, and could be read. */
  package?: Package;
  /** Why it could not be read, if that may hide something of UniFFI. */
  failure?: string;
  features: ReadonlySet<string>;
  usesUniffi: boolean;
  /** Its enabled normal dependencies, UniFFI aside. */
  readonly linked: Map<Dependency, Resolved>;
}

export const isLinked = ({ section, platform }: Dependency): boolean =>
  section === 'dependencies' && mayBeNative(platform);

/** Cargo's first resolver unifies over build, dev and other targets' dependencies too. */
export function usesFirstResolver({ own, workspace }: ManifestFiles): boolean {
  const root = workspace ?? own;
  const stated =
    stringAt(root.value, 'workspace', 'resolver') ?? stringAt(root.value, 'package', 'resolver');
  if (stated !== undefined) return stated === '1';
  return !tableAt(root.value, 'package') || editionOf({ own: root, workspace }) < '2021';
}

/** A sign that holds where the lock file is missing or out of date. */
const isAskedForUniffi = ({ requested }: Resolved): boolean =>
  [...requested].some(feature => feature.includes('uniffi'));

class FeatureResolver {
  private readonly resolved = new Map<PackageId, Resolved>();
  /** A set's loop also visits what is added on the way, and what is added again. */
  private readonly outdated = new Set<Resolved>();
  private readonly unifiesEverything: boolean;
  private steps = 0;

  constructor(private readonly packages: Packages) {
    this.unifiesEverything = usesFirstResolver(packages.root.files);
  }

  async run(features: readonly string[]): Promise<Resolved> {
    const root = this.request(this.packages.rootId, features);
    for (const node of this.outdated) {
      this.outdated.delete(node);
      if (this.steps > MAX_RESOLUTION_STEPS) {
        const limit = withThousands(MAX_RESOLUTION_STEPS);
        root.failure = `its features take more than ${limit} steps to resolve, which is this tool's limit`;
        break;
      }
      await this.update(node);
    }
    return root;
  }

  private request(id: PackageId, features: readonly string[]): Resolved {
    const isNew = !this.resolved.has(id);
    const node = getOrCreate(this.resolved, id, () => ({
      id,
      requested: new Set<string>(),
      features: new Set<string>(),
      usesUniffi: false,
      linked: new Map<Dependency, Resolved>(),
    }));
    const countBefore = node.requested.size;
    for (const feature of features) node.requested.add(feature);
    if (isNew || node.requested.size > countBefore) this.outdated.add(node);
    this.steps += 1 + features.length;
    return node;
  }

  private async update(node: Resolved): Promise<void> {
    if (!this.isWorthReading(node)) return;
    const result = await this.packages.read(node.id);
    if (!isReadable(result)) {
      if (this.mayHideUniffi(node, result)) node.failure = result.reason;
      return;
    }
    node.package = result;
    const isRoot = node.id === this.packages.rootId;
    if (result.isProcMacro && !isRoot && !this.unifiesEverything) return;

    const applying = result.crate.dependencies.filter(dependency =>
      this.applies(dependency, { isRoot }),
    );
    const { features, dependencies } = activate(result.features, applying, node.requested);
    node.features = features;
    this.steps += features.size + applying.length;
    for (const [dependency, asked] of dependencies) {
      const isInLibrary = isLinked(dependency);
      if (isUniffi(dependency)) {
        node.usesUniffi ||= isInLibrary;
      } else if (isInLibrary || this.unifiesEverything) {
        const target = this.request(await this.packages.targetOf(result, dependency), asked);
        if (isInLibrary) node.linked.set(dependency, target);
      }
    }
  }

  private applies({ section, platform }: Dependency, { isRoot }: { isRoot: boolean }): boolean {
    if (section === 'dev-dependencies') return isRoot && this.unifiesEverything;
    return this.unifiesEverything || mayBeNative(platform);
  }

  /**
   * Only a package that leads to a crate can turn on its features, so the rest make no difference.
   * A local one is always read, since the lock file may not have caught up with it.
   */
  private isWorthReading(node: Resolved): boolean {
    const { id } = node;
    if (id.kind === 'local') return true;
    return this.packages.finder.leadsToUniffi(id) === true || isAskedForUniffi(node);
  }

  private mayHideUniffi(node: Resolved, { mayUseUniffi }: Unreadable): boolean {
    if (mayUseUniffi || isAskedForUniffi(node)) return true;
    return this.packages.finder.leadsToUniffi(node.id) !== false;
  }
}

/** Gives the root, from which the rest is reached. `features` are all that it is asked for. */
export const resolveFeatures = (
  packages: Packages,
  features: readonly string[],
): Promise<Resolved> => new FeatureResolver(packages).run(features);
