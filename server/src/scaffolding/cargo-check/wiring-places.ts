/** The places where a crate sets up UniFFI. */
import { buildScriptPathOf } from '../../project/cargo/crate';
import type { CrateOnDisk, SavedWorkspace } from './build';
import { wholeFile, type Territory } from './fault';
import { headerOf } from './scaffolding-faults';

export const buildScriptOf = ({ crate, manifests }: CrateOnDisk): string =>
  buildScriptPathOf(crate, manifests);

/** A fault of the wiring shows in one of these places, and our rules may report it in another. */
export async function wiringTerritoryOf(
  { workspace, rust }: SavedWorkspace,
  owner: CrateOnDisk,
): Promise<Territory[]> {
  const { own, workspace: shared = own } = owner.manifests;
  const territory: Territory[] = [own.path, shared.path, buildScriptOf(owner)].map(wholeFile);
  for (const { path, model } of await workspace.interfaces(
    await workspace.udlFilesOf(owner.crate),
  )) {
    const side = await rust.settled(path);
    const calls = side?.index.crate.modules.flatMap(module => module.calls) ?? [];
    territory.push(
      ...model.files.map((file): Territory => ({ ...wholeFile(file.path), onlyGroup: 'udl' })),
      ...model.namespaces.map(namespace => model.locate(headerOf(namespace))),
      ...calls.filter(call => call.name.endsWith('_scaffolding')),
      ...(side?.index.includes.map(include => include.item) ?? []),
    );
  }
  return territory.map(({ path, start, end, onlyGroup }) => ({ path, start, end, onlyGroup }));
}
