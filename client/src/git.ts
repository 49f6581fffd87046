/** Reads a repository through VS Code's own git extension. The types are the part of its API that is used here. */
import * as vscode from 'vscode';

interface Change {
  readonly uri: vscode.Uri;
  /** Differs from `uri` after a rename. */
  readonly originalUri: vscode.Uri;
}

export interface Ref {
  /** 0 for a branch, 1 for a remote's branch, 2 for a tag. */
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

/** Throws a sentence for the user where there is none. */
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

/** git gets only the hash from here on, so that no name can act as an option. */
export async function commitOf(repository: Repository, ref: string): Promise<string> {
  const commit = ref.startsWith('-')
    ? undefined
    : await repository.getCommit(`${ref}^{commit}`).catch(() => undefined);
  if (!commit || !/^[0-9a-f]+$/.test(commit.hash))
    throw new Error('This repository has no branch, tag or commit of that name.');
  return commit.hash;
}

/** The text at a commit of `always` and of each wanted file that differs now; null where the file did not exist. */
export async function earlierFiles(
  repository: Repository,
  commit: string,
  always: vscode.Uri,
  wanted: RegExp,
): Promise<[vscode.Uri, string | null][]> {
  const { workingTreeChanges, untrackedChanges = [] } = repository.state;
  const changed = [
    ...(await repository.diffWith(commit)),
    ...workingTreeChanges,
    ...untrackedChanges,
  ].flatMap(change => [change.uri, change.originalUri]);
  const uris = new Map(
    [always, ...changed.filter(uri => wanted.test(uri.path))].map(uri => [uri.toString(), uri]),
  );
  const files: [vscode.Uri, string | null][] = [];
  for (const uri of uris.values())
    files.push([uri, await repository.show(commit, uri.fsPath).catch(() => null)]);
  return files;
}
