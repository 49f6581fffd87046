/** Which release of UniFFI a crate's Rust is compiled against. */
import { rustName, type Dependency } from '../../project/cargo/crate';
import { allows } from '../../project/cargo/requirements';
import type { Project } from '../../project/project';
import { formatVersion, type Version } from '../../uniffi/versions';

/** Undefined where it is only assumed, or is a fork or a branch, which may have any name. */
export function releaseOf({ versionOrigin }: Project): Version | undefined {
  const { source, isUnreleased, found } = versionOrigin;
  return source === 'default' || isUnreleased ? undefined : found;
}

async function isOnRelease({ requirement }: Dependency, project: Project): Promise<boolean> {
  const { source, found } = project.versionOrigin;
  // A stated version asks what would break on it.
  const isStated = source === 'setting' || source === 'Cargo metadata';
  return isStated || requirement === undefined || allows(requirement, formatVersion(found));
}

/** The packages that are on the project's release, by the name that the code has for each. */
export async function packagesOnRelease(
  project: Project,
  section: Dependency['section'],
): Promise<Map<string, string>> {
  const dependencies = project.crate?.dependencies.filter(other => other.section === section) ?? [];
  const packages = new Map<string, string>();
  for (const dependency of dependencies) {
    if (!dependency.packageName.startsWith('uniffi')) continue;
    if (await isOnRelease(dependency, project)) {
      packages.set(dependency.name, rustName(dependency.packageName));
    }
  }
  return packages;
}
