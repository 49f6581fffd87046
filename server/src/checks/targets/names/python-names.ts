/** Names that some releases copy into Python without converting them. */
import { upperCamelCase } from '../../../language/naming';
import { PYTHON_KEYWORDS } from '../../../language/reserved-in-scripts';
import { isAvailable, release, shortVersion } from '../../../language/versions';
import { categoryOf, outsideTypeOf } from '../../../model/types';
import { isExcluded } from '../../../project/uniffi-config';
import type { Definition } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { acceptedRule } from '../target-rule';
import { NAME_CLASH_RULES } from './clash-rules';
import { renameFixes } from './rename-fixes';
import { plainerName, sourceName } from './spelling';

const pins = (type: string): string =>
  inNamespace(`void pin(${type} fix);`, `[External="survey"]\ntypedef record ${type};`);

const externalAcronym = acceptedRule(
  'python',
  'python-external-acronym',
  "Another crate's type has a run of capitals in its name.",
  pins('GPSFix'),
  pins('GpsFix'),
  {
    level: 'warning',
    exampleVersion: '0.29.1',
    evidence: 'reading',
    explanation:
      'UniFFI 0.29.0 and 0.29.1 import such a type under one spelling and use it under another. Upgrade to 0.29.2.',
  },
);

const ACRONYMS_BROKEN = { since: release(29), until: release(29, 2) };

function checkExternalName(
  typedef: Definition,
  name: string,
  { version, report }: CheckContext,
): void {
  if (
    !isAvailable(ACRONYMS_BROKEN, version) ||
    categoryOf(typedef) !== 'outside' ||
    outsideTypeOf(typedef).crate === undefined
  )
    return;
  if (upperCamelCase(name) === name) return;
  const message =
    `This UniFFI's Python bindings spell the type both ${shown(name)} and ${shown(upperCamelCase(name))}, and fail on it. ` +
    `UniFFI ${shortVersion(ACRONYMS_BROKEN.until)} mends that.`;
  report(externalAcronym, typedef.name!, message);
}

const CALLBACK_NAMES_COPIED_SINCE = release(32);

function checkCallbackName(callback: Definition, context: CheckContext): void {
  const name = sourceName(context, 'python', callback)!;
  if (
    context.version < CALLBACK_NAMES_COPIED_SINCE ||
    !PYTHON_KEYWORDS.has(name) ||
    isExcluded(context.project, 'python', callback)
  )
    return;
  const message = `In Python, \`${name}\` is a keyword, and from UniFFI ${shortVersion(CALLBACK_NAMES_COPIED_SINCE)} a callback interface's name is not escaped.`;
  context.report(NAME_CLASH_RULES.python, callback.name!, message, {
    fixes: () => renameFixes(context, callback, { suggestions: [plainerName(callback)] }),
  });
}

export const pythonNameCheck: Check = {
  rules: [externalAcronym, NAME_CLASH_RULES.python],
  definition(definition, context) {
    if (definition.kind === 'typedef' && definition.name)
      checkExternalName(definition, definition.name.text, context);
    if (definition.kind === 'callback' && definition.name) checkCallbackName(definition, context);
  },
};
