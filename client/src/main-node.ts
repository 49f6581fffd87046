/** The extension's entry point on the desktop and on remote machines. */
import type * as vscode from 'vscode';
import { activateWhenNeeded } from './activation';

export { deactivate } from './activation';

export const activate = (context: vscode.ExtensionContext): Promise<void> =>
  activateWhenNeeded(context, () => import('./start-node'));
