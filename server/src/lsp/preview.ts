import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session';

export function registerPreview(_session: Session): ServerCapabilities {
  return {};
}
