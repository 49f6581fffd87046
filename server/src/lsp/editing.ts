import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session';

export function registerEditing(_session: Session): ServerCapabilities {
  return {};
}
