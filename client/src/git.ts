/**
 * Reads a repository through VS Code's own git extension. The types are the part of its API that is
 * used here.
 */
import * as vscode from 'vscode';

/** The extension starts a process for each file. */
const PARALLEL_READS = 8;

interface Change {
  readonly uri: vscode.Uri;
  /** Differs from `uri` after a rename. */
  readonly originalUri: vscode.Uri;
}

export const REF_TYPES = { branch: 0, remoteBranch: 1, tag: 2 } as const;

export interface Ref {
  /** One of `REF_TYPES`. */
  readonly type: number;
  readonly name?: string;
}

export interface Repository {
  readonly state: {
    readonly workingTreeChanges: readonly Change[];
    readonly untrackedChanges?: readonly Change[];
  };
  getRefs(query: { sort?: string }): Promise<Ref[]>;
  getCommit(ref: string): Promise<{ readonly hash: string }>;
  diffWith(ref: string): Promise<Change[]>;
  show(ref: string, path: string): Promise<string>;
}

interface GitExtension {
  readonly enabled: boolean;
  getAPI(version: 1): { getRepository(uri: vscode.Uri): Repository | null };
}

export interface EarlierFile {
  readonly uri: vscode.Uri;
  /** Null where the file did not exist. */
  readonly text: string | null;
}

export interface FileSelection {
  /** Taken even if git sees no change in it, since it may have unsaved edits. */
  readonly always: vscode.Uri;
  /** Of the files that differ from the commit, those whose path matches are taken. */
  readonly pattern: RegExp;
}

/** Throws a message for the user if the file is in none. */
export async function repositoryOf(uri: vscode.Uri): Promise<Repository> {
  const git = await vscode.extensions.getExtension<GitExtension>('vscode.git')?.activate();
  if (!git?.enabled)
    throw new Error(
      "This needs VS Code's Git extension, which is off in Restricted Mode and in the browser.",
    );
  const repository = git.getAPI(1).getRepository(uri);
  if (!repository) throw new Error('This file is in no git repository that is open.');
  return repository;
}

/** The commit's hash. Give git only that from here on, so that no name can act as an option. */
export async function commitOf(repository: Repository, ref: string): Promise<string> {
  const looksLikeOption = ref.startsWith('-');
  const commit = looksLikeOption
    ? undefined
    : await repository.getCommit(`${ref}^{commit}`).catch(() => undefined);
  if (!commit || !/^[0-9a-f]+$/.test(commit.hash))
    throw new Error('This repository has no branch, tag or commit of that name.');
  return commit.hash;
}

/** A renamed file is listed under both of its names. */
async function filesChangedSince(repository: Repository, commit: string): Promise<vscode.Uri[]> {
  const { workingTreeChanges, untrackedChanges = [] } = repository.state;
  const changesSinceCommit = await repository.diffWith(commit);
  const changes = [...changesSinceCommit, ...workingTreeChanges, ...untrackedChanges];
  return changes.flatMap(change => [change.uri, change.originalUri]);
}

/** The text that some files had at a commit. */
export async function earlierFiles(
  repository: Repository,
  commit: string,
  { always, pattern }: FileSelection,
): Promise<EarlierFile[]> {
  const changed = await filesChangedSince(repository, commit);
  const selected = [always, ...changed.filter(uri => pattern.test(uri.path))];
  const distinct = new Map(selected.map(uri => [uri.toString(), uri]));
  const uris = [...distinct.values()];
  const read = async (uri: vscode.Uri): Promise<EarlierFile> => ({
    uri,
    text: await repository.show(commit, uri.fsPath).catch(() => null),
  });
  const files: EarlierFile[] = [];
  for (let start = 0; start < uris.length; start += PARALLEL_READS) {
    const batch = uris.slice(start, start + PARALLEL_READS);
    files.push(...(await Promise.all(batch.map(read))));
  }
  return files;
}
