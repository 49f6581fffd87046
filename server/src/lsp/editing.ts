/** Completion, hover, navigation, rename and semantic colours. */
import type { ServerCapabilities } from 'vscode-languageserver';
import { registerColours } from './editing/colours';
import { registerCompletion } from './editing/completion';
import { registerLenses } from './editing/lenses';
import { registerNavigation } from './editing/navigation';
import { refreshAfterOtherChanges } from './editing/refresh';
import { registerRename } from './editing/rename';
import { registerStructure } from './editing/structure';
import type { Session } from './session';

export function registerEditing(session: Session): ServerCapabilities {
  registerLenses(session);
  refreshAfterOtherChanges(session);
  return {
    ...registerCompletion(session),
    ...registerNavigation(session),
    ...registerStructure(session),
    ...registerRename(session),
    ...registerColours(session),
  };
}
