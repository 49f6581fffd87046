import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session';

export function registerConfigFiles(_session: Session): ServerCapabilities {
  return {};
}
