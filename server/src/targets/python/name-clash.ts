import type { ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { PYTHON_COPIES_CALLBACK_NAMES_SINCE } from '../../uniffi/binding-changes';
import { shortVersion } from '../../uniffi/versions';
import { generatedName } from '../naming';
import { leadingDigitCheck } from '../shared/leading-digit';
import { alternativeName, renameFixes } from '../shared/rename-fixes';
import { RENAME_ADVICE, reservedNameCheck } from '../shared/reserved-names';
import { PYTHON_KEYWORDS, RESERVED_IN_PYTHON } from './reserved-names';

const pythonNameClash: Rule = {
  code: 'python-name-clash',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: 'A name is one that the Python bindings use themselves.',
  explanation:
    'A function hides the built-in or module of its name from the rest of the bindings. An error ' +
    'cannot have a field `args`. Before UniFFI 0.30, a call into Python fails if an argument is ' +
    `named \`method\` or \`args\`. ${RENAME_ADVICE}`,
  wrong: inNamespace('u32 len();'),
  right: inNamespace('u32 length();'),
};

const callbackNameCheck: ApiCheck = {
  rules: [pythonNameClash],
  definition(definition, context) {
    if (definition.kind !== 'callback') return;
    if (context.version < PYTHON_COPIES_CALLBACK_NAMES_SINCE) return;
    const view = context.api.viewFor('python');
    const name = view.nameOf(definition);
    if (!PYTHON_KEYWORDS.has(name) || view.isExcluded(definition)) return;
    const since = shortVersion(PYTHON_COPIES_CALLBACK_NAMES_SINCE);
    const message =
      `In Python, \`${name}\` is a keyword, ` +
      `and from UniFFI ${since} a callback interface's name is not escaped.`;
    context.report(pythonNameClash, definition.origin.head(), message, {
      fixes: () => renameFixes(context, definition, { suggestions: [alternativeName(definition)] }),
    });
  },
};

export const pythonNameClashChecks: readonly ApiCheck[] = [
  reservedNameCheck({
    rule: pythonNameClash,
    where: 'Python',
    language: 'python',
    table: RESERVED_IN_PYTHON,
    spell: (api, element) => generatedName(api, 'python', element),
  }),
  callbackNameCheck,
  leadingDigitCheck({ rule: pythonNameClash, language: 'python' }),
];
