/** Reads committed files through VS Code's own git extension. */
import * as vscode from 'vscode';

interface Repository {
  show(ref: string, path: string): Promise<string>;
}

interface GitApi {
  getRepository(uri: vscode.Uri): Repository | null;
  openRepository(root: vscode.Uri): Promise<Repository | null>;
}

async function repositoryOf(file: vscode.Uri): Promise<Repository> {
  const extension = await vscode.extensions
    .getExtension<{ enabled: boolean; getAPI(version: 1): GitApi }>('vscode.git')
    ?.activate();
  if (!extension?.enabled)
    throw new Error(
      "Comparing with HEAD needs VS Code's git support, which is not available here.",
    );
  const api = extension.getAPI(1);
  const repository =
    api.getRepository(file) ??
    (file.scheme === 'file' ? await api.openRepository(vscode.Uri.joinPath(file, '..')) : null);
  if (!repository) throw new Error('This file is not in a git repository.');
  return repository;
}

/** By URI, the text that HEAD has of each file. One that is not in HEAD is left out. */
export async function textsAtHead(sources: readonly string[]): Promise<Record<string, string>> {
  const repository = await repositoryOf(vscode.Uri.parse(sources[0]!));
  const texts: Record<string, string> = {};
  for (const source of sources) {
    const text = await repository
      .show('HEAD', vscode.Uri.parse(source).fsPath)
      .catch(() => undefined);
    if (text !== undefined) texts[source] = text;
  }
  if (texts[sources[0]!] === undefined)
    throw new Error('This file is not in HEAD yet, so there is nothing to compare it with.');
  return texts;
}
