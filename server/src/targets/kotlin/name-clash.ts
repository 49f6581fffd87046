import {
  isCertain,
  isTypeDefinition,
  type Element,
  type Namespace,
  type RecordType,
} from '../../api';
import { lowerCamelCase, upperCamelCase } from '../../base/casing';
import { groupBy } from '../../base/collections';
import { stringAt, valueAt } from '../../base/tables';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { generatedName } from '../naming';
import { leadingDigitCheck } from '../shared/leading-digit';
import { alternativeName, renameFixes } from '../shared/rename-fixes';
import { RENAME_ADVICE, reservedNameCheck } from '../shared/reserved-names';
import { parameterTypesText, typeText } from '../shared/signatures';
import {
  certainFieldsOf,
  isValueType,
  valueMethodsOf,
  type ValueType,
} from '../shared/value-methods';
import {
  KOTLIN_KEYWORDS,
  RESERVED_IN_KOTLIN,
  RESERVED_IN_KOTLIN_WITH_MACROS,
} from './reserved-names';
import { accessorsOf } from './value-members';

const kotlinNameClash: Rule = {
  code: 'kotlin-name-clash',
  group: 'kotlin',
  level: 'error',
  evidence: 'compiled',
  summary: 'A name is one that the Kotlin bindings use themselves.',
  explanation:
    'Every generated class has `close()`, `destroy()` and `toString()`, and every error a ' +
    '`message` and a `cause`. A type cannot be named like a class that the bindings rely on, ' +
    `such as \`String\`, \`Unit\` or \`Callback\`. A method of a record or an enum cannot be ` +
    `a field's getter, such as \`is_open\` or \`get_count\`. ${RENAME_ADVICE}`,
  wrong: withNamespace('interface Till {\n  void close();\n};'),
  right: withNamespace('interface Till {\n  void shut_down();\n};'),
};

function reportClash(element: Element, message: string, context: ApiCheckContext): void {
  const suggestions = [alternativeName(element)];
  context.report(kotlinNameClash, element.origin.head(), message, {
    fixes: () => renameFixes(context, element, { language: 'kotlin', suggestions }),
  });
}

const hasImmutableRecords = ({ project }: ApiCheckContext): boolean =>
  valueAt(project.config?.value, 'bindings', 'kotlin', 'generate_immutable_records') === true;

/** The setter of `isOpen` is `setOpen`, as is that of `open`. */
function checkSetters(record: RecordType, context: ApiCheckContext): void {
  const { api } = context;
  const view = api.viewFor('kotlin');
  const fields = record.fields.filter(isCertain);
  const flags = fields.filter(field => /^is[_A-Z]/.test(view.nameOf(field)));
  if (flags.length === 0 || view.isExcluded(record)) return;
  if (hasImmutableRecords(context)) return;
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

function checkAccessors(type: ValueType, context: ApiCheckContext): void {
  const { api } = context;
  const methods = valueMethodsOf(api, 'kotlin', type).filter(method => !method.isAsync);
  if (methods.length === 0) return;
  const isMutable = type.kind === 'record' && !hasImmutableRecords(context);
  const accessors = certainFieldsOf(type).flatMap(field =>
    accessorsOf(api, field, { isMutable }).map(accessor => ({ ...accessor, field })),
  );
  const byName = groupBy(accessors, accessor => accessor.name);
  for (const method of methods) {
    const result = typeText(method);
    const clash = byName
      .get(generatedName(api, 'kotlin', method))
      ?.find(
        ({ takes, gives = result }) => takes === parameterTypesText(method) && gives === result,
      );
    if (!clash) continue;
    const message = `In Kotlin the field ${shown(clash.field.name)} already has the method ${shown(clash.name)}.`;
    reportClash(method, message, context);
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

const accessorAndPackageCheck: ApiCheck = {
  rules: [kotlinNameClash],
  definition(definition, context) {
    if (definition.kind === 'namespace') checkPackage(definition, context);
    if (definition.kind === 'record') checkSetters(definition, context);
    if (isValueType(definition)) checkAccessors(definition, context);
  },
};

export const kotlinNameClashChecks: readonly ApiCheck[] = [
  reservedNameCheck({
    rule: kotlinNameClash,
    where: 'Kotlin',
    language: 'kotlin',
    table: [...RESERVED_IN_KOTLIN, ...RESERVED_IN_KOTLIN_WITH_MACROS],
    spell: (api, element) => generatedName(api, 'kotlin', element),
  }),
  accessorAndPackageCheck,
  leadingDigitCheck({
    rule: kotlinNameClash,
    language: 'kotlin',
    isQuoted: element => element.kind !== 'variant' && !isTypeDefinition(element),
  }),
];
