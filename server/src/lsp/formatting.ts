import type { ServerCapabilities } from 'vscode-languageserver';
import type { Session } from './session';

export function registerFormatting(_session: Session): ServerCapabilities {
  return {};
}
