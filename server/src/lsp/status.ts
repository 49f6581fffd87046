import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session';

export function registerStatus(_session: Session): ServerCapabilities {
  return {};
}
