/** Writes a preview's generated files to a folder, under the generator's own names. */
import * as vscode from 'vscode';
import type { Address } from './address';
import { plainMessage, type PreviewServer } from './server';

const MAX_LISTED_FILES = 10;

/** Undefined for a file that does not exist. */
async function typeOf(uri: vscode.Uri): Promise<vscode.FileType | undefined> {
  try {
    return (await vscode.workspace.fs.stat(uri)).type;
  } catch {
    return undefined;
  }
}

async function pickFolder(source: vscode.Uri): Promise<vscode.Uri> {
  const picked = await vscode.window.showOpenDialog({
    canSelectFolders: true,
    canSelectFiles: false,
    defaultUri: vscode.workspace.getWorkspaceFolder(source)?.uri,
    openLabel: 'Save the Bindings Here',
  });
  const folder = picked?.[0];
  if (!folder) throw new vscode.CancellationError();
  return folder;
}

/** uniffi.toml has a say in the names, so it could pick a link that is already in the folder. */
async function refuseLinks(folder: vscode.Uri, path: string): Promise<void> {
  let uri = folder;
  for (const part of path.split('/')) {
    uri = vscode.Uri.joinPath(uri, part);
    const type = (await typeOf(uri)) ?? vscode.FileType.Unknown;
    const isLink = (type & vscode.FileType.SymbolicLink) !== 0;
    if (!isLink) continue;
    throw new Error(
      `${part} is a symbolic link, which could lead out of the folder. Nothing was written.`,
    );
  }
}

async function mayReplace(existing: readonly string[]): Promise<boolean> {
  if (existing.length === 0) return true;
  const question = 'Replace the files that are already there?';
  const detail = existing.slice(0, MAX_LISTED_FILES).join('\n');
  const answer = await vscode.window.showWarningMessage(
    question,
    { modal: true, detail },
    'Replace',
  );
  return answer !== undefined;
}

function announceSaved(paths: readonly string[], folder: vscode.Uri): void {
  const what = paths.length === 1 ? paths[0] : `${paths.length} files`;
  const where = vscode.workspace.asRelativePath(folder);
  void vscode.window.showInformationMessage(plainMessage(`Saved ${what} in ${where}.`));
}

export async function saveOutput(
  server: PreviewServer,
  address: Address,
  givenFolder?: vscode.Uri,
): Promise<void> {
  const folder = givenFolder ?? (await pickFolder(vscode.Uri.parse(address.uri)));
  const { files, problem } = await server.files(address);
  if (problem !== undefined) throw new Error(`There are no current bindings to save. ${problem}`);

  const paths = files.map(file => file.path);
  const existing: string[] = [];
  for (const path of paths) {
    await refuseLinks(folder, path);
    const type = await typeOf(vscode.Uri.joinPath(folder, path));
    if (type !== undefined) existing.push(path);
  }
  if (!(await mayReplace(existing))) return;

  for (const { path, text } of files) {
    const bytes = new TextEncoder().encode(text);
    await vscode.workspace.fs.writeFile(vscode.Uri.joinPath(folder, path), bytes);
  }
  announceSaved(paths, folder);
}
