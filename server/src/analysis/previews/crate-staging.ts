/** A crate's whole library as a generator needs it. */
import type { NonEmpty } from '../../base/collections';
import type { StagedCrate } from '../../generators/job';
import type { Staging, StagingOptions } from '../../preview/source';
import type { LinkedCrate, WholeLibrary } from '../../scaffolding/whole-library';
import { joinedText } from '../../udl/fragments';
import {
  stageUnlinkedCrates,
  type LinkedInterface,
  type UnlinkedCrates,
} from '../../udl/generation/stagings';
import type { UdlWorkspace } from '../../udl/workspace';
import type { Version } from '../../uniffi/versions';
import { hasBindings, metadataAt, metadataOf, stagedStemOf } from '../libraries/metadata';

/** Gives the crate for the project's release, or for another. */
type Stage = (version?: Version) => StagedCrate;

/** Takes the UDL's text at once, since its model follows edits. */
function stageOf(crate: LinkedCrate): Stage {
  const { exports, udl, settings } = crate;
  const name = exports.crate.libName;
  const staged = {
    name,
    namespace: udl?.summary.namespace ?? exports.setup?.namespace ?? name,
    stem: stagedStemOf(crate),
    udl: udl && joinedText(udl.model),
    config: settings.config?.text,
  };
  return version => {
    const { buffers } = version === undefined ? metadataOf(crate) : metadataAt(crate, version);
    return { ...staged, metadata: buffers };
  };
}

const interfaceOf = ({ exports, udl }: LinkedCrate): LinkedInterface => ({
  name: exports.crate.libName,
  udl,
});

/** The crates with bindings, other than the library's own. */
export const componentsOf = ({ crates }: WholeLibrary): LinkedCrate[] =>
  crates.slice(1).filter(hasBindings);

/** Reads the library's UDL before its first `await`. */
export async function stagingsOfLibrary(
  workspace: UdlWorkspace,
  library: WholeLibrary,
  options: StagingOptions,
): Promise<NonEmpty<Staging>> {
  const { own } = library;
  const components = componentsOf(library);
  const stageOwn = stageOf(own);
  const componentStages = components.map(stageOf);
  const allCrates = options.allCrates === true || !hasBindings(own);

  const interfaces = [interfaceOf(own), ...components.map(interfaceOf)] as const;
  const [first, ...others] = await stageUnlinkedCrates(workspace, interfaces);
  const stagingWith = (unlinked: UnlinkedCrates, version?: Version): Staging => ({
    crates: [
      stageOwn(version),
      ...componentStages.map(stage => stage(version)),
      ...unlinked.crates,
    ],
    libraryMode: true,
    allCrates,
    standIns: unlinked.standIns,
    atVersion: other => stagingWith(unlinked, other),
  });
  return [stagingWith(first), ...others.map(unlinked => stagingWith(unlinked))];
}
