/**
 * The words in a crate's Rust. uniffi.toml may name what proc-macros export, in any form that a
 * macro can give it, but a word that the Rust never uses is surely none of that.
 */
import { getOrCreate } from '../../base/collections';
import { configNames } from '../../project/config-names';
import type { Source } from '../../project/files/sources';
import type { Project } from '../../project/project';
import type { Workspace } from '../../project/workspace';

export interface RustWords {
  readonly mentions: (word: string) => boolean;
  /** The Rust that includes the scaffolding was found, and all of it could be read. */
  readonly isComplete: boolean;
}

const NOT_READ: RustWords = { mentions: () => false, isComplete: false };

const wordsBySource = new WeakMap<Source, ReadonlySet<string>>();

const wordsIn = (source: Source): ReadonlySet<string> =>
  getOrCreate(wordsBySource, source, () => new Set(source.text.match(/\w+/g)));

const includesScaffolding = ({ text }: Source): boolean =>
  text.includes('include_scaffolding') || text.includes('.uniffi.rs');

/** Reads nothing unless uniffi.toml names an element. */
export async function readRustWords(
  workspace: Workspace,
  { crate, config }: Project,
): Promise<RustWords> {
  if (!crate || !config || configNames(config).length === 0) return NOT_READ;
  const listing = await workspace.rustFilesOf(crate);
  const files = await Promise.all(listing.files.map(path => workspace.sources.read(path)));
  const isAllRead = listing.isComplete && files.every(file => !file.fault);
  return {
    mentions: word => files.some(file => wordsIn(file).has(word)),
    isComplete: isAllRead && files.some(includesScaffolding),
  };
}
