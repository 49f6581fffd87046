/** One run of cargo that has ended, and what is needed to make sense of it. */
import type { Crate, Manifests } from '../../project/cargo/crate';
import type { UdlWorkspace } from '../../udl/workspace';
import type { RustSides } from '../rust-sides';
import type { BuildFiles } from './build-files';
import type { CargoOutput } from './output';

export interface CrateOnDisk {
  readonly crate: Crate;
  readonly manifests: Manifests;
}

/** Knows the files as they are saved, which is how cargo reads them. */
export interface SavedWorkspace {
  readonly workspace: UdlWorkspace;
  readonly rust: RustSides;
}

export interface Build extends SavedWorkspace, CrateOnDisk {
  readonly output: CargoOutput;
  readonly files: BuildFiles;
}

export async function crateWithManifest(
  { workspace }: SavedWorkspace,
  manifestPath: string,
): Promise<CrateOnDisk | undefined> {
  const { crate, manifests } = await workspace.project(manifestPath);
  return crate && manifests && { crate, manifests };
}

export const isOwnManifest = ({ files, manifests }: Build, name: string): boolean =>
  files.pathOf(name) === files.pathOf(manifests.own.path);
