import type * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';

export function registerStatus(_context: vscode.ExtensionContext, _client: BaseLanguageClient): void {}
