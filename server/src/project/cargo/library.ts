/** The crates that cargo would link into a crate's library, each with its features. */
import { stringAt, stringsAt } from '../../base/tables';
import type { Sources } from '../files/sources';
import type { Project } from '../project';
import { crateAt, type Crate, type Dependency } from './crate';
import { dependencyRoot } from './dependency-crates';
import { manifestFilesIn } from './manifests';

export interface LibraryCrate {
  readonly crate: Crate;
  /** What `cfg(feature = "…")` holds for, `default` included. */
  readonly features: ReadonlySet<string>;
  /** It has an enabled dependency on UniFFI. False for a crate that only leads to one that has. */
  readonly usesUniffi: boolean;
  /** False for a copy from a registry, from git or in a vendor folder. */
  readonly isEditable: boolean;
  /** Such as `2021`. */
  readonly edition: string;
  /** Paths of attributes that mean `uniffi::export` in this crate. */
  readonly exportAttributes: readonly string[];
  /** Only those that are in the library's `crates`. */
  readonly dependencies: ReadonlyMap<Dependency['name'], LibraryCrate>;
}

/** A package that belongs in the library, or may, and cannot be read. */
export interface MissingCrate {
  readonly packageName: string;
  /** A clause that can follow "because", with no full stop. */
  readonly reason: string;
}

export interface Library {
  /**
   * The project's own first, then each dependency that uses UniFFI or leads to one that does.
   * Empty for a file that is in no crate.
   */
  readonly crates: readonly LibraryCrate[];
  readonly missing: readonly MissingCrate[];
  readonly featuresSource: 'default' | 'setting' | 'Cargo metadata';
}

const isUniffi = ({ packageName }: Dependency): boolean =>
  packageName === 'uniffi' || packageName === 'uniffi_macros';

/** From the manifest alone, whatever the features and the target. */
export const mayUseUniffi = ({ crate }: Project): boolean =>
  crate?.dependencies.some(isUniffi) ?? false;

export async function readLibrary(sources: Sources, project: Project): Promise<Library> {
  const crates = new Map<string, LibraryCrate>();
  async function add(crate: Crate, options: { isEditable: boolean }): Promise<LibraryCrate> {
    const manifest = (await manifestFilesIn(sources, crate.root))?.own.value;
    const features = new Set(['default', 'uniffi']);
    for (const feature of features) {
      for (const value of stringsAt(manifest, 'features', feature) ?? []) features.add(value);
    }
    const dependencies = new Map<string, LibraryCrate>();
    const added = {
      crate,
      features,
      usesUniffi: crate.dependencies.some(isUniffi),
      isEditable: options.isEditable,
      edition: stringAt(manifest, 'package', 'edition') ?? '2015',
      exportAttributes: [],
      dependencies,
    };
    crates.set(crate.root, added);
    for (const dependency of crate.dependencies) {
      if (dependency.section !== 'dependencies' || isUniffi(dependency)) continue;
      const root = await dependencyRoot(sources.host, sources, { ...project, crate }, dependency);
      const other = root === undefined ? undefined : await crateAt(sources, root);
      if (!other?.dependencies.some(isUniffi)) continue;
      const isEditable = options.isEditable && dependency.path !== undefined;
      dependencies.set(
        dependency.name,
        crates.get(other.root) ?? (await add(other, { isEditable })),
      );
    }
    return added;
  }
  if (project.crate) await add(project.crate, { isEditable: true });
  return { crates: [...crates.values()], missing: [], featuresSource: 'default' };
}
