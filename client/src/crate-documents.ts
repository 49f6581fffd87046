/** Which documents besides UDL can belong to a UniFFI crate, going by their names. */
import * as vscode from 'vscode';

const CRATE_FILE = /\.rs$|\/(?:Cargo|uniffi)\.toml$/;

/** Not a side of a diff view, a preview, or a view that another extension makes up. */
function isRealFile({ scheme }: vscode.Uri): boolean {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return scheme === 'file' || folders.some(folder => folder.uri.scheme === scheme);
}

export const mayBeCrateFile = (uri: vscode.Uri): boolean =>
  CRATE_FILE.test(uri.path) && isRealFile(uri);

export const isUdl = (document: vscode.TextDocument): boolean => document.languageId === 'udl';
