/** The extension's entry point in a browser, as on vscode.dev. */
import type * as vscode from 'vscode';
import { activateWhenNeeded } from './activation';

export { deactivate } from './activation';

export const activate = (context: vscode.ExtensionContext): Promise<void> =>
  activateWhenNeeded(context, () => import('./start-web'));
