/** Reads committed files through VS Code's own git extension. */
import * as vscode from 'vscode';

interface Repository {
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

/** By URI, the text that HEAD has of each file. Only the first has to exist there. */
export async function textsAtHead(sources: readonly string[]): Promise<Record<string, string>> {
  const texts: Record<string, string> = {};
  const [first] = sources;
  if (first === undefined) return texts;
  const repository = await repositoryOf(vscode.Uri.parse(first));
  for (const source of sources) {
    const path = vscode.Uri.parse(source).fsPath;
    const text = await repository.show('HEAD', path).catch(() => undefined);
    if (text !== undefined) texts[source] = text;
  }
  if (texts[first] === undefined)
    throw new Error('This file is not in HEAD yet, so there is nothing to compare it with.');
  return texts;
}
