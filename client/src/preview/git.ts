/** Reads what git's HEAD has of the files that a preview is generated from. */
import * as vscode from 'vscode';
import { baseName, isInside, isRustPath } from '../../../server/src/base/paths';

interface Change {
  readonly uri: vscode.Uri;
  /** Differs from `uri` after a rename. */
  readonly originalUri: vscode.Uri;
}

interface Repository {
  readonly rootUri: vscode.Uri;
  readonly state: {
    readonly workingTreeChanges: readonly Change[];
    readonly untrackedChanges?: readonly Change[];
  };
  diffWith(ref: string): Promise<Change[]>;
  show(ref: string, path: string): Promise<string>;
}

interface GitApi {
  getRepository(uri: vscode.Uri): Repository | null;
  openRepository(root: vscode.Uri): Promise<Repository | null>;
}

interface GitExtension {
  readonly enabled: boolean;
  getAPI(version: 1): GitApi;
}

async function gitApi(): Promise<GitApi> {
  const extension = await vscode.extensions.getExtension<GitExtension>('vscode.git')?.activate();
  if (extension?.enabled) return extension.getAPI(1);
  throw new Error("Comparing with HEAD needs VS Code's git support, which is not available here.");
}

async function repositoryOf(file: vscode.Uri): Promise<Repository> {
  const git = await gitApi();
  let repository = git.getRepository(file);
  if (!repository && file.scheme === 'file')
    repository = await git.openRepository(vscode.Uri.joinPath(file, '..'));
  if (!repository) throw new Error('This file is not in a git repository.');
  return repository;
}

/** The server takes these as they are now, unless it is given another text. */
const isRustOrCargoFile = ({ path }: vscode.Uri): boolean =>
  isRustPath(path) || ['Cargo.toml', 'Cargo.lock'].includes(baseName(path));

/** Deleted files and unsaved edits count. A crate can have hundreds of files that are the same. */
async function filesThatDiffer(repository: Repository): Promise<vscode.Uri[]> {
  const { workingTreeChanges, untrackedChanges = [] } = repository.state;
  const tracked = await repository.diffWith('HEAD');
  const changes = [...tracked, ...workingTreeChanges, ...untrackedChanges];
  const unsaved = vscode.workspace.textDocuments
    .filter(document => document.isDirty)
    .map(document => document.uri)
    .filter(uri => isInside(repository.rootUri.toString(), uri.toString()));
  return [...changes.flatMap(change => [change.uri, change.originalUri]), ...unsaved];
}

/** The `texts` of a preview request. Only the first source has to exist in HEAD. */
export async function textsAtHead(sources: readonly string[]): Promise<Record<string, string>> {
  const uris = sources.map(source => vscode.Uri.parse(source));
  const [first] = uris;
  if (first === undefined) return {};
  const repository = await repositoryOf(first);
  const read = (uri: vscode.Uri): Promise<string | undefined> =>
    repository.show('HEAD', uri.fsPath).catch(() => undefined);
  if ((await read(first)) === undefined) {
    const name = baseName(first.path);
    throw new Error(`${name} is not in HEAD yet, so there is nothing to compare it with.`);
  }

  const always = uris.filter(uri => !isRustOrCargoFile(uri));
  const changed = uris.some(isRustOrCargoFile) ? await filesThatDiffer(repository) : [];
  const wanted = [...always, ...changed.filter(isRustOrCargoFile)];
  const texts: Record<string, string> = {};
  for (const [key, uri] of new Map(wanted.map(uri => [uri.toString(), uri]))) {
    const text = await read(uri);
    if (text !== undefined) texts[key] = text;
    else if (isRustPath(uri.path)) texts[key] = '';
  }
  return texts;
}
