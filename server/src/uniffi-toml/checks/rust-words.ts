/** uniffi.toml may name what proc-macros export, in any form that a macro can give it. A word that the Rust never uses is surely none of that. */
import type { Source } from '../../project/files/sources';
import type { Project } from '../../project/project';
import type { Workspace } from '../../project/workspace';
import { configNames } from '../../udl/config-names';

export interface RustWords {
  readonly mentions: (word: string) => boolean;
  /** The Rust that includes the scaffolding was found, and all of it could be read. */
  readonly isComplete: boolean;
}

const wordsBySource = new WeakMap<Source, ReadonlySet<string>>();

function wordsIn(source: Source): ReadonlySet<string> {
  if (!wordsBySource.has(source)) wordsBySource.set(source, new Set(source.text.match(/\w+/g)));
  return wordsBySource.get(source)!;
}

/** Reads nothing unless uniffi.toml names an item. */
export async function readRustWords(
  workspace: Workspace,
  { crate, config }: Project,
): Promise<RustWords> {
  const isNeeded = crate && config && configNames(config).length > 0;
  const listing = isNeeded ? await workspace.rustFilesOf(crate) : { files: [], isComplete: false };
  const files = await Promise.all(listing.files.map(path => workspace.sources.read(path)));
  return {
    mentions: word => files.some(file => wordsIn(file).has(word)),
    isComplete:
      listing.isComplete &&
      files.every(file => !file.fault) &&
      files.some(({ text }) => text.includes('include_scaffolding') || text.includes('.uniffi.rs')),
  };
}
