/** An interface without a namespace. */
import { snakeCase } from '../../base/casing';
import { stemOf } from '../../base/paths';
import { withNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import { replace, withDocs } from '../syntax/edits';
import { headOf } from '../syntax/queries';
import { before, isComment } from '../syntax/spans';
import type { Edit, Piece } from '../syntax/tree';
import { commentHidingNamespace } from './bare-returns';
import type { Check } from './check';

const ITEM = 'dictionary Item {\n  string name;\n};';

export const missingNamespace: Rule = {
  code: 'missing-namespace',
  group: 'udl',
  level: 'error',
  summary: 'The interface has no `namespace`.',
  explanation:
    'Its name becomes the module or package of the bindings. It is needed even with no functions ' +
    'in it. In a crate with one file that has a namespace, files without one are taken as its ' +
    'fragments.',
  wrong: ITEM,
  right: withNamespace(ITEM),
};

function suggestedName(project: Project, path: string): string {
  if (project.crate) return project.crate.libName;
  // An editor's untitled document has no folder, and no name worth taking.
  const fromFileName = path.includes('/') ? snakeCase(stemOf(path)) : '';
  return fromFileName || 'example';
}

/** An empty namespace that is named after the crate, or else after the file. */
export const suggestedNamespace = (project: Project, path: string): string =>
  `namespace ${suggestedName(project, path)} {};`;

/** Inserts a definition above all code, and below the comments that start the file. */
function insertAtTop(piece: Piece, text: string): Edit {
  const [first] = piece.definitions;
  if (first) {
    const item = first.loose ? (first.members[0] ?? first) : first;
    return replace(before(withDocs(item)), `${text}\n\n`);
  }
  const offset = piece.tokens.find(token => !isComment(token))?.start ?? piece.text.length;
  const spaced = piece.text.endsWith('\n') ? `${text}\n\n` : `\n${text}\n`;
  return replace({ piece, start: offset, end: offset }, spaced);
}

export const missingNamespaceCheck: Check = {
  rules: [missingNamespace],
  file({ path, tree }, { model, project, report }) {
    const [piece] = tree.pieces;
    const isFirstFile = path === model.files[0]?.path;
    if (model.namespace || model.hidesNames || !isFirstFile || !piece) return;
    // That comment is reported, as the cause.
    if (commentHidingNamespace(tree)) return;
    const [first] = piece.definitions;
    const span = first ? headOf(first) : { piece, start: 0, end: 0 };
    const text = suggestedNamespace(project, path);
    const advice = `Add \`${text}\`, even if it has no functions.`;
    report(missingNamespace, span, `This interface has no namespace. ${advice}`, {
      fixes: () => [{ title: `Add \`${text}\``, edits: [insertAtTop(piece, text)] }],
    });
  },
};
