/** Completion, hover, navigation, rename and semantic colours. */
import type { ServerCapabilities } from 'vscode-languageserver';
import { registerColours } from './editing/colours';
import { registerCompletion } from './editing/completion';
import { registerLenses } from './editing/lenses';
import { registerNavigation } from './editing/navigation';
import { refreshAfterOtherChanges } from './editing/refresh';
import { registerRename } from './editing/rename';
import { registerStructure } from './editing/structure';
import { Surroundings } from './editing/surroundings';
import type { Session } from './session';

export function registerEditing(session: Session): ServerCapabilities {
  const surroundings = new Surroundings(session.analysis.workspace);
  registerLenses(session, surroundings);
  refreshAfterOtherChanges(session);
  return {
    ...registerCompletion(session, surroundings),
    ...registerNavigation(session, surroundings),
    ...registerStructure(session),
    ...registerRename(session, surroundings),
    ...registerColours(session),
  };
}
