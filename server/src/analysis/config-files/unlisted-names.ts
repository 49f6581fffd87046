/** The names that uniffi.toml may rightly use, though a crate's API does not list them. */
import { referencesIn } from '../../api';
import type { Workspace } from '../../project/workspace';
import { switchedOffIn } from '../../rust/index/switched-off';
import type { WholeLibrary } from '../../scaffolding/whole-library';

export interface UnlistedNames {
  readonly words: ReadonlySet<string>;
  /** There may be others, which the source does not spell out. */
  readonly isPartial: boolean;
}

/** Such a macro makes a name of several words. */
const JOINS_WORDS = /\b(?:paste|concat_idents)\s*!/;

/** The crate's Rust files that are in no module of this build. Undefined if one cannot be read. */
async function textsOutsideBuild(
  workspace: Workspace,
  { index }: WholeLibrary,
): Promise<string[] | undefined> {
  const listing = await workspace.rustFilesOf(index.crate.manifest);
  const paths = listing.files.filter(path => !index.files.has(path));
  const files = await Promise.all(paths.map(path => workspace.sources.read(path)));
  const isAllRead = listing.isComplete && files.every(file => !file.fault);
  return isAllRead ? files.map(file => file.text) : undefined;
}

/** The words in what other features turn on, and the names of the types that exports mention. */
export async function unlistedNamesOf(
  workspace: Workspace,
  library: WholeLibrary,
): Promise<UnlistedNames> {
  const files = [...library.index.files.values()];
  const switchedOff = files.map(switchedOffIn);
  const mayReachFurther = switchedOff.some(part => part.mayReachFurther);
  const outsideBuild = mayReachFurther ? await textsOutsideBuild(workspace, library) : [];
  const texts = [...switchedOff.flatMap(part => part.texts), ...(outsideBuild ?? [])];
  const mayJoinWords =
    mayReachFurther &&
    [...files.map(file => file.text), ...texts].some(text => JOINS_WORDS.test(text));

  const words = new Set(texts.flatMap(text => text.match(/\w+/g) ?? []));
  for (const { type } of library.api.definitions.flatMap(referencesIn)) {
    if (type.kind === 'unresolved') words.add(type.name);
  }
  return { words, isPartial: outsideBuild === undefined || mayJoinWords };
}
