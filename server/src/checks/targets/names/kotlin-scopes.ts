/** Kotlin clashes that depend on an item's neighbours, and so are in no table. */
import { lowerCamelCase, upperCamelCase } from '../../../language/naming';
import { KOTLIN_KEYWORDS } from '../../../language/reserved-in-kotlin';
import { release, shortVersion } from '../../../language/versions';
import { hasVariants } from '../../../model/types';
import { stringAt, valueAt } from '../../../project/toml';
import { isExcluded } from '../../../project/uniffi-config';
import type { Definition, Item, Member, Span } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext } from '../../rule';
import { withNamespace } from '../../udl/udl-rule';
import { isFlat, isUsedAsError, soundMembers, typeText, writtenTypes } from '../questions';
import { acceptedRule } from '../target-rule';
import { NAME_CLASH_RULES } from './clash-rules';
import { renameFixes } from './rename-fixes';
import { generatedName, plainerName, sourceName } from './spelling';

const failure = (variant: string): string =>
  withNamespace(
    `dictionary Jar {\n  u32 grams;\n};\n\n[Error]\ninterface Broken {\n  ${variant}(Jar jar);\n};`,
  );

const variantHidesType = acceptedRule(
  'kotlin',
  'kotlin-variant-hides-type',
  'A variant is named like a type that its enum uses.',
  failure('Jar'),
  failure('CrackedJar'),
  {
    explanation:
      'Each variant is a class inside the sealed class, where it hides the type of the same name: a type of any field, `List`, `Map`, or the ' +
      'enum itself. From UniFFI 0.31 the fields of an enum name your types in full, but those of an error still do not.',
  },
);

const ENUM_FIELDS_QUALIFIED_SINCE = release(31);
const CONTAINERS: ReadonlyMap<string, string> = new Map([
  ['sequence', 'List'],
  ['record', 'Map'],
]);

interface BareName {
  readonly at: Span;
  readonly what: string;
  readonly mended?: boolean;
}

/** The classes that the sealed class names without their package. */
function bareNamesIn(definition: Definition, context: CheckContext): Map<string, BareName> {
  const { model, version } = context;
  const names = new Map<string, BareName>([
    [generatedName(context, 'kotlin', definition), { at: definition.name!, what: 'its own enum' }],
  ]);
  const isError = isUsedAsError(model, definition);
  for (const { name, parameters } of soundMembers(definition)
    .flatMap(variant => variant.arguments)
    .flatMap(writtenTypes)) {
    const container = parameters && CONTAINERS.get(name.text);
    const type =
      parameters || (!isError && version >= ENUM_FIELDS_QUALIFIED_SINCE)
        ? undefined
        : model.type(name.text);
    const spelt = container ?? (type && generatedName(context, 'kotlin', type));
    if (spelt && !names.has(spelt))
      names.set(spelt, {
        at: name,
        what: `the type ${shown(spelt)}, which a field uses`,
        mended: !container && !isError,
      });
  }
  return names;
}

function checkVariants(definition: Definition, context: CheckContext): void {
  if (isFlat(definition) && !isUsedAsError(context.model, definition)) return;
  const bareNames = bareNamesIn(definition, context);
  for (const variant of soundMembers(definition)) {
    const hidden = variant.name && bareNames.get(generatedName(context, 'kotlin', variant));
    if (!hidden) continue;
    const mended = hidden.mended
      ? ` UniFFI ${shortVersion(ENUM_FIELDS_QUALIFIED_SINCE)} mends that.`
      : '';
    context.report(
      variantHidesType,
      variant.name!,
      `In Kotlin this variant is a class that hides ${hidden.what}.${mended}`,
      {
        related: [{ at: hidden.at, message: 'Hidden here' }],
        fixes: () =>
          renameFixes(context, variant, {
            language: 'kotlin',
            suggestions: [plainerName(variant)],
          }),
      },
    );
  }
}

function reportClash(
  item: Item,
  message: string,
  context: CheckContext,
  suggestion = plainerName(item),
): void {
  context.report(NAME_CLASH_RULES.kotlin, item.name!, message, {
    fixes: () => renameFixes(context, item, { language: 'kotlin', suggestions: [suggestion] }),
  });
}

/** The setter of `isOpen` is `setOpen`, as is that of `open`. */
function checkSetters(definition: Definition, context: CheckContext): void {
  const { model, project } = context;
  const fields = soundMembers(definition);
  const flags = fields.filter(field =>
    /^is[_A-Z]/.test(sourceName(context, 'kotlin', field) ?? ''),
  );
  if (
    flags.length === 0 ||
    valueAt(project.config?.value, 'bindings', 'kotlin', 'generate_immutable_records') === true
  )
    return;
  const byName = new Map<string, Member>(
    fields.map(field => [generatedName(context, 'kotlin', field), field]),
  );
  for (const flag of flags) {
    const stem = generatedName(context, 'kotlin', flag).slice('is'.length);
    const plain = /^[A-Z]/.test(stem) ? byName.get(lowerCamelCase(stem)) : undefined;
    if (!plain || typeText(model, plain) !== typeText(model, flag)) continue;
    reportClash(
      plain,
      `In Kotlin this field and ${shown(flag.name!.text)} both have the setter ${shown(`set${upperCamelCase(stem)}`)}.`,
      context,
    );
  }
}

function checkPackage(namespace: Definition, name: string, context: CheckContext): void {
  if (
    !KOTLIN_KEYWORDS.has(name) ||
    stringAt(context.project.config?.value, 'bindings', 'kotlin', 'package_name') !== undefined
  )
    return;
  reportClash(
    namespace,
    `\`${name}\` is a keyword of Kotlin, so \`package uniffi.${name}\` does not compile. Rename it, or set \`package_name\` in uniffi.toml.`,
    context,
  );
}

export const kotlinScopeCheck: Check = {
  rules: [variantHidesType, NAME_CLASH_RULES.kotlin],
  definition(definition, context) {
    if (
      !definition.name ||
      !context.project.targets.includes('kotlin') ||
      isExcluded(context.project, 'kotlin', definition)
    )
      return;
    if (definition.kind === 'namespace') checkPackage(definition, definition.name.text, context);
    else if (definition.kind === 'dictionary') checkSetters(definition, context);
    else if (hasVariants(definition)) checkVariants(definition, context);
  },
};
