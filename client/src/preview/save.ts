/** Writes a preview's generated files to a folder, under the generator's own names. */
import * as vscode from 'vscode';
import type { Address } from './address';
import { plainMessage, type PreviewServer } from './server';

const statOf = (uri: vscode.Uri): Thenable<vscode.FileStat | undefined> =>
  vscode.workspace.fs.stat(uri).then(
    stat => stat,
    () => undefined,
  );

async function pickFolder(source: vscode.Uri): Promise<vscode.Uri> {
  const defaultUri = vscode.workspace.getWorkspaceFolder(source)?.uri;
  const openLabel = 'Save the Bindings Here';
  const picked = await vscode.window.showOpenDialog({
    canSelectFolders: true,
    canSelectFiles: false,
    defaultUri,
    openLabel,
  });
  if (!picked?.[0]) throw new vscode.CancellationError();
  return picked[0];
}

/** uniffi.toml has a say in the names, so it could pick a link that is already in the folder. */
async function refuseLinks(folder: vscode.Uri, path: string): Promise<void> {
  let place = folder;
  for (const part of path.split('/')) {
    place = vscode.Uri.joinPath(place, part);
    const type = (await statOf(place))?.type ?? 0;
    if (type & vscode.FileType.SymbolicLink)
      throw new Error(
        `${part} is a symbolic link, which could lead out of the folder. Nothing was written.`,
      );
  }
}

export async function saveOutput(
  server: PreviewServer,
  address: Address,
  given?: vscode.Uri,
): Promise<void> {
  const folder = given ?? (await pickFolder(vscode.Uri.parse(address.uri)));
  const { files, problem } = await server.files(address);
  if (problem !== undefined) throw new Error(`There are no current bindings to save. ${problem}`);
  const existing: string[] = [];
  for (const { path } of files) {
    await refuseLinks(folder, path);
    if (await statOf(vscode.Uri.joinPath(folder, path))) existing.push(path);
  }
  const question = { modal: true, detail: existing.slice(0, 10).join('\n') };
  if (
    existing.length > 0 &&
    !(await vscode.window.showWarningMessage(
      'Replace the files that are already there?',
      question,
      'Replace',
    ))
  )
    return;
  for (const { path, text } of files)
    await vscode.workspace.fs.writeFile(
      vscode.Uri.joinPath(folder, path),
      new TextEncoder().encode(text),
    );
  const what = files.length === 1 ? files[0]!.path : `${files.length} files`;
  void vscode.window.showInformationMessage(
    plainMessage(`Saved ${what} in ${vscode.workspace.asRelativePath(folder)}.`),
  );
}
