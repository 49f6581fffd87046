import type { CodeLens } from 'vscode-languageserver';
import { valueAt } from '../../base/tables';
import { referenceCounts } from '../../udl/editing/navigation/references';
import type { Query, Session } from '../session';
import type { Surroundings } from './surroundings';

/** The extension's own command; the protocol has none that lists references, so other editors get only the count. */
const SHOW_REFERENCES = 'udl.showReferences';

async function referenceLenses(
  session: Session,
  surroundings: Surroundings,
  { path, uri }: Query,
): Promise<CodeLens[]> {
  if (valueAt(await session.settings(path), 'referenceLenses') === false) return [];
  const { unit, neighbours } = await surroundings.of(path);
  const positions = session.documents.positions(path);
  return referenceCounts(unit, neighbours).map(({ definition, count }) => {
    const title = count === 1 ? '1 reference' : `${count} references`;
    const name = positions.positionAt(unit.tree.rangeOf(definition.name!).start);
    // Above the attributes, so that the lens does not come between them and their definition.
    const start = positions.positionAt(unit.tree.rangeOf(definition).start);
    const isClickable = count > 0 && session.options.vscode === true;
    return {
      range: { start, end: start },
      command: isClickable
        ? { title, command: SHOW_REFERENCES, arguments: [uri, name] }
        : { title, command: '' },
    };
  });
}

export function registerLenses(session: Session, surroundings: Surroundings): void {
  session.codeLenses.push(query => query.unit && referenceLenses(session, surroundings, query));
}
