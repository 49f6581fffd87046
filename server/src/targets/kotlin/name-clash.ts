import { isCertain, type Element, type Namespace, type RecordType } from '../../api';
import { lowerCamelCase, upperCamelCase } from '../../base/casing';
import { stringAt, valueAt } from '../../base/tables';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { generatedName } from '../naming';
import { alternativeName, renameFixes } from '../shared/rename-fixes';
import { RENAME_ADVICE, reservedNameCheck } from '../shared/reserved-names';
import { typeText } from '../shared/signatures';
import { KOTLIN_KEYWORDS, RESERVED_IN_KOTLIN } from './reserved-names';

const kotlinNameClash: Rule = {
  code: 'kotlin-name-clash',
  group: 'kotlin',
  level: 'error',
  evidence: 'compiled',
  summary: 'A name is one that the Kotlin bindings use themselves.',
  explanation:
    'Every generated class has `close()`, `destroy()` and `toString()`, and every error a ' +
    '`message` and a `cause`. A type cannot be named like a class that the bindings rely on, ' +
    `such as \`String\`, \`Unit\` or \`Callback\`. ${RENAME_ADVICE}`,
  wrong: withNamespace('interface Till {\n  void close();\n};'),
  right: withNamespace('interface Till {\n  void shut_down();\n};'),
};

function reportClash(element: Element, message: string, context: ApiCheckContext): void {
  const suggestions = [alternativeName(element)];
  context.report(kotlinNameClash, element.origin.head(), message, {
    fixes: () => renameFixes(context, element, { language: 'kotlin', suggestions }),
  });
}

/** The setter of `isOpen` is `setOpen`, as is that of `open`. */
function checkSetters(record: RecordType, context: ApiCheckContext): void {
  const { api, project } = context;
  const view = api.viewFor('kotlin');
  const fields = record.fields.filter(isCertain);
  const flags = fields.filter(field => /^is[_A-Z]/.test(view.nameOf(field)));
  if (flags.length === 0 || view.isExcluded(record)) return;
  const config = project.config?.value;
  if (valueAt(config, 'bindings', 'kotlin', 'generate_immutable_records') === true) return;
  const byName = new Map(fields.map(field => [generatedName(api, 'kotlin', field), field]));
  for (const flag of flags) {
    const stem = generatedName(api, 'kotlin', flag).slice('is'.length);
    const field = /^[A-Z]/.test(stem) ? byName.get(lowerCamelCase(stem)) : undefined;
    if (!field || typeText(field) !== typeText(flag)) continue;
    const setter = shown(`set${upperCamelCase(stem)}`);
    const message = `In Kotlin this field and ${shown(flag.name)} both have the setter ${setter}.`;
    reportClash(field, message, context);
  }
}

function checkPackage(namespace: Namespace, context: ApiCheckContext): void {
  const { name } = namespace;
  if (!KOTLIN_KEYWORDS.has(name)) return;
  const config = context.project.config?.value;
  if (stringAt(config, 'bindings', 'kotlin', 'package_name') !== undefined) return;
  const message =
    `\`${name}\` is a keyword of Kotlin, so \`package uniffi.${name}\` does not compile. ` +
    'Rename it, or set `package_name` in uniffi.toml.';
  reportClash(namespace, message, context);
}

const setterAndPackageCheck: ApiCheck = {
  rules: [kotlinNameClash],
  definition(definition, context) {
    if (definition.kind === 'namespace') checkPackage(definition, context);
    if (definition.kind === 'record') checkSetters(definition, context);
  },
};

export const kotlinNameClashChecks: readonly ApiCheck[] = [
  reservedNameCheck({
    rule: kotlinNameClash,
    where: 'Kotlin',
    language: 'kotlin',
    table: RESERVED_IN_KOTLIN,
    spell: (api, element) => generatedName(api, 'kotlin', element),
  }),
  setterAndPackageCheck,
];
