import { upperCamelCase } from '../../base/casing';
import type { ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { fixedIn, shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { PYTHON_MISSPELLS_EXTERNAL_TYPES } from '../../uniffi/binding-changes';
import { isAvailable } from '../../uniffi/versions';

const example = (type: string): string =>
  inNamespace(`void pin(${type} fix);`, `[External="survey"]\ntypedef record ${type};`);

const externalAcronym: Rule = {
  code: 'python-external-acronym',
  group: 'python',
  level: 'warning',
  evidence: 'reading',
  summary: "Another crate's type has a run of capitals in its name.",
  explanation:
    'UniFFI 0.29.0 and 0.29.1 import such a type under one spelling and use it under another. ' +
    'Upgrade to 0.29.2.',
  wrong: example('GPSFix'),
  right: example('GpsFix'),
  exampleVersion: '0.29.1',
};

export const externalAcronymCheck: ApiCheck = {
  rules: [externalAcronym],
  definition(definition, { version, report }) {
    if (definition.kind !== 'outside' || definition.crate === undefined) return;
    if (!isAvailable(PYTHON_MISSPELLS_EXTERNAL_TYPES, version)) return;
    const className = upperCamelCase(definition.name);
    if (className === definition.name) return;
    const message =
      `In this version of UniFFI the Python bindings spell the type both ${shown(definition.name)} ` +
      `and ${shown(className)}, and fail on it. ${fixedIn(PYTHON_MISSPELLS_EXTERNAL_TYPES.until)}`;
    report(externalAcronym, definition.origin.head(), message);
  },
};
