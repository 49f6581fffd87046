import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session';

export function registerRust(_session: Session): ServerCapabilities {
  return {};
}
