import type { EnumType } from '../../api';
import { upperCamelCase } from '../../base/casing';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import {
  PYTHON_MISSPELLS_ENUM_DEFAULTS_SINCE,
  PYTHON_TAKES_BARE_OPTION_DEFAULTS_SINCE,
} from '../../uniffi/binding-changes';
import { shortVersion, type Version } from '../../uniffi/versions';
import type { MisfitKind } from '../shared/default-misfits';
import {
  DEFAULT_VALUE_EXAMPLES,
  DEFAULTS_ARE_COPIED,
  defaultValueCheck,
  MACRO_DEFAULTS,
  ONLY_FLAT_VARIANTS,
  tupleDefaultProblem,
  type DefaultProblem,
} from '../shared/default-value';
import { renameFixes } from '../shared/rename-fixes';
import { PYTHON_STRING } from './strings';

const pythonDefaultValue: Rule = {
  code: 'python-default-value',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: 'Python cannot take a default as UniFFI writes it.',
  explanation:
    `${DEFAULTS_ARE_COPIED} Python refuses line breaks and a malformed \`\\u\`, \`\\x\` or ` +
    `\`\\N\`. ${ONLY_FLAT_VARIANTS} From UniFFI 0.32 the enum's name must be in UpperCamelCase, ` +
    `without runs of capitals. ${MACRO_DEFAULTS} A tuple field loses its default.`,
  ...DEFAULT_VALUE_EXAMPLES,
};

function misspeltEnumProblem(type: EnumType, context: ApiCheckContext): DefaultProblem | undefined {
  if (context.version < PYTHON_MISSPELLS_ENUM_DEFAULTS_SINCE) return undefined;
  const className = upperCamelCase(type.name);
  const isRenamed = context.api.viewFor('python').configuredName(type) !== undefined;
  if (className === type.name || isRenamed) return undefined;
  return {
    message:
      `From UniFFI ${shortVersion(PYTHON_MISSPELLS_ENUM_DEFAULTS_SINCE)} the Python bindings ` +
      `write this default with ${shown(type.name)}, but name the class ${shown(className)}.`,
    fixes: () => renameFixes(context, type, { suggestions: [className] }),
  };
}

function failsOnMisfit(kind: MisfitKind, version: Version): boolean {
  if (kind === 'missing-some') return version < PYTHON_TAKES_BARE_OPTION_DEFAULTS_SINCE;
  // `True` is a number, and a set is only iterated.
  return kind !== 'boolean-for-number' && kind !== 'list-for-set';
}

export const pythonDefaultValueCheck = defaultValueCheck({
  rule: pythonDefaultValue,
  language: 'python',
  strings: PYTHON_STRING,
  allowsLeadingPoint: true,
  allowsTrailingPoint: true,
  writesCallbackDefaults: true,
  flatEnumProblem: misspeltEnumProblem,
  failsOnMisfit,
  placeProblem: entry => tupleDefaultProblem(entry, 'python'),
});
