/** Finds and replaces the editor tabs that show previews. */
import * as vscode from 'vscode';
import { isPreview } from './address';

const allTabs = (): vscode.Tab[] => vscode.window.tabGroups.all.flatMap(group => group.tabs);

const uriOfTab = ({ input }: vscode.Tab): vscode.Uri | undefined =>
  input instanceof vscode.TabInputText ? input.uri : undefined;

const tabsOf = (uri: vscode.Uri): vscode.Tab[] =>
  allTabs().filter(tab => uriOfTab(tab)?.toString() === uri.toString());

export const previewEditors = (): vscode.TextEditor[] =>
  vscode.window.visibleTextEditors.filter(editor => isPreview(editor.document));

/** The document in front in each editor group. */
export const urisOfActiveTabs = (): vscode.Uri[] =>
  allTabs()
    .filter(tab => tab.isActive)
    .flatMap(tab => uriOfTab(tab) ?? []);

/** Shows a document in the tab of another, if there is one, and else beside the active editor. */
export async function showInPlaceOf(old: vscode.Uri | undefined, uri: vscode.Uri): Promise<void> {
  const group = old && tabsOf(old)[0]?.group;
  const viewColumn = group?.viewColumn ?? vscode.ViewColumn.Beside;
  const preserveFocus = !group?.isActive;
  await vscode.window.showTextDocument(uri, { viewColumn, preserveFocus, preview: false });
  if (!old || old.toString() === uri.toString()) return;
  const replaced = tabsOf(old).filter(tab => tab.group.viewColumn === viewColumn);
  const keepsFocus = true;
  await vscode.window.tabGroups.close(replaced, keepsFocus);
}
