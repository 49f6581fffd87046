/** The number of references above each type. */
import type { CodeLens, Command } from 'vscode-languageserver';
import { valueAt } from '../../base/tables';
import type { Query, Session } from '../session';

/** The extension's own. The protocol has no such command, so other editors get only the count. */
const SHOW_REFERENCES = 'udl.showReferences';

async function referenceLenses(session: Session, { path, uri, isUdl }: Query): Promise<CodeLens[]> {
  if (!isUdl) return [];
  const settings = await session.settings(path);
  if (valueAt(settings, 'referenceLenses') === false) return [];

  const counts = await session.analysis.editing.referenceCounts(path);
  const positions = session.documents.positions(path);
  return counts.map(({ definition, name, count }) => {
    const title = count === 1 ? '1 reference' : `${count} references`;
    const isClickable = count > 0 && session.options.vscode === true;
    const command: Command = isClickable
      ? { title, command: SHOW_REFERENCES, arguments: [uri, positions.positionAt(name.start)] }
      : { title, command: '' };
    // Above the attributes, so that the lens does not come between them and their definition.
    const start = positions.positionAt(definition.start);
    return { range: { start, end: start }, command };
  });
}

export function registerLenses(session: Session): void {
  session.codeLenses.push(query => referenceLenses(session, query));
}
