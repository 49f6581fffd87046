/** The lenses and code actions that lead to a preview. They start nothing. */
import type { CodeAction, CodeLens } from 'vscode-languageserver';
import { valueAt } from '../../base/tables';
import { keysAt } from '../../preview/at-cursor';
import { keyOf } from '../../preview/items';
import { projectTargetNames, titleOfTarget } from '../../preview/project-targets';
import type { Project } from '../../project/project';
import { isExcluded } from '../../udl/config-names';
import { categoryOf } from '../../udl/model/types';
import type { Definition } from '../../udl/syntax/tree';
import { isEngineTarget, isLanguage } from '../../uniffi/targets';
import { showsDocuments } from '../capabilities';
import type { Query, Session } from '../session';

/** Both take the file's URI, the target and an item's key. The first is the extension's, the second the server's. */
const PEEK_COMMAND = 'udl.peekBindings';
export const SHOW_COMMAND = 'udl.server.showPreview';

/** Far more than an editor shows at once; each costs a few hundred bytes after every edit. */
const MAX_DEFINITIONS_WITH_LENSES = 3000;

const isExtension = (session: Session): boolean => session.options.vscode === true;

const canShowDocuments = ({ client, platform }: Session): boolean =>
  showsDocuments(client) && !!platform.writeScratchFile;

function offeredTargets({ platform }: Session, project: Project): string[] {
  return [
    ...projectTargetNames(project).filter(name => isEngineTarget(name) || platform.programs),
    'scaffolding',
  ];
}

function hasDeclaration(definition: Definition, target: string, project: Project): boolean {
  if (definition.kind === 'namespace') return !definition.loose && definition.members.length > 0;
  if (!definition.name || (isLanguage(target) && isExcluded(project, target, definition)))
    return false;
  return (
    definition.kind !== 'typedef' ||
    (categoryOf(definition) === 'custom' && target !== 'scaffolding' && target !== 'ruby')
  );
}

export async function previewLenses(
  session: Session,
  { uri, path, unit }: Query,
): Promise<CodeLens[]> {
  if (!unit || !(isExtension(session) || canShowDocuments(session))) return [];
  if (valueAt(await session.settings(path), 'preview', 'codeLens') === false) return [];
  const { tree, project } = unit;
  const command = isExtension(session) ? PEEK_COMMAND : SHOW_COMMAND;
  const targets = offeredTargets(session, project);
  const positions = session.documents.positions(path);
  return tree.definitions.slice(0, MAX_DEFINITIONS_WITH_LENSES).flatMap(definition => {
    const start = positions.positionAt(tree.rangeOf(definition).start);
    return targets
      .filter(target => hasDeclaration(definition, target, project))
      .map(target => ({
        title: titleOfTarget(target),
        command,
        arguments: [uri, target, keyOf(definition)],
      }))
      .map(each => ({ range: { start, end: start }, command: each }));
  });
}

export function previewActions(session: Session, { uri, unit, range }: Query): CodeAction[] {
  if (!unit || isExtension(session) || !canShowDocuments(session)) return [];
  const [key] = keysAt(unit, range.start);
  return offeredTargets(session, unit.project).map(target => {
    const title =
      target === 'scaffolding'
        ? 'Preview the Rust scaffolding'
        : `Preview the ${titleOfTarget(target)} bindings`;
    return {
      title,
      kind: 'source.preview.udl',
      command: { title, command: SHOW_COMMAND, arguments: [uri, target, key ?? ''] },
    };
  });
}
