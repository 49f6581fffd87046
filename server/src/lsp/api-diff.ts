import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session';

export function registerApiDiff(_session: Session): ServerCapabilities {
  return {};
}
