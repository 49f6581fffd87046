/** A crate's whole library as a generator needs it. */
import type { NonEmpty } from '../../base/collections';
import type { StagedCrate } from '../../generators/job';
import type { Staging, StagingOptions } from '../../preview/source';
import { joinedText } from '../../udl/fragments';
import {
  stageUnlinkedCrates,
  type LinkedInterface,
  type UnlinkedCrates,
} from '../../udl/generation/stagings';
import type { UdlWorkspace } from '../../udl/workspace';
import { hasBindings, metadataOf, stagedStemOf } from '../libraries/metadata';
import type { LinkedCrate, WholeLibrary } from '../libraries/whole-library';

function stageLinkedCrate(crate: LinkedCrate): StagedCrate {
  const { exports, udl, settings } = crate;
  const name = exports.crate.libName;
  return {
    name,
    namespace: udl?.summary.namespace ?? exports.setup?.namespace ?? name,
    stem: stagedStemOf(crate),
    udl: udl && joinedText(udl.model),
    metadata: metadataOf(crate).buffers,
    config: settings.config?.text,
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
  const main = stageLinkedCrate(own);
  const linked = components.map(stageLinkedCrate);
  const allCrates = options.allCrates === true || !hasBindings(own);

  const interfaces = [interfaceOf(own), ...components.map(interfaceOf)] as const;
  const [first, ...others] = await stageUnlinkedCrates(workspace, interfaces);
  const stagingWith = ({ crates, standIns }: UnlinkedCrates): Staging => ({
    crates: [main, ...linked, ...crates],
    libraryMode: true,
    allCrates,
    standIns,
  });
  return [stagingWith(first), ...others.map(stagingWith)];
}
