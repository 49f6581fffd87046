import type { CompletionItem, ServerCapabilities } from 'vscode-languageserver';
import type { Query, Session } from './session';

export async function configCompletions(_session: Session, _query: Query): Promise<CompletionItem[]> {
  return [];
}

export function registerConfigFiles(_session: Session): ServerCapabilities {
  return {};
}
