import type { DocRange } from '../../api';
import { withTitle, type ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { misreadings } from '../shared/string-literals';
import { PYTHON_DOCSTRING } from './strings';

const pythonDocstring: Rule = {
  code: 'python-docstring',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: "A docstring's text breaks the generated Python.",
  explanation:
    'A docstring becomes a Python string with its backslashes unescaped, ' +
    'so a malformed `\\u`, `\\U`, `\\x` or `\\N` is a syntax error.',
  wrong: inNamespace('/// Removes C:\\Users from the shelf.\nvoid tidy();'),
  right: inNamespace('/// Removes C:\\\\Users from the shelf.\nvoid tidy();'),
};

/** A backslash and the letter after it. */
interface Escape extends DocRange {
  readonly text: string;
}

function malformedEscapes(docs: readonly string[]): Escape[] {
  return docs.flatMap((lineText, line) =>
    misreadings(`${lineText}\n`, PYTHON_DOCSTRING).map(({ start }) => {
      const end = start + 2;
      return { line, start, end, text: lineText.slice(start, end) };
    }),
  );
}

export const pythonDocstringCheck: ApiCheck = {
  rules: [pythonDocstring],
  element(element, { api, report }) {
    const { docs, origin } = element;
    if (!docs.some(line => line.includes('\\'))) return;
    const escapes = malformedEscapes(docs);
    const [first] = escapes;
    if (!first || api.viewFor('python').isExcluded(element)) return;
    const message =
      `In a Python docstring \`${first.text}\` starts an escape, and this one is malformed, ` +
      'so the module fails at `import`.';
    const replacements = escapes.map(escape => ({ ...escape, text: `\\${escape.text}` }));
    report(pythonDocstring, origin.docs(first), message, {
      fixes: () =>
        withTitle('Double the backslashes', origin.fixesFor({ kind: 'edit-docs', replacements })),
    });
  },
};
