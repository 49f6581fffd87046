/** Definitions whose Kotlin or Python comes out broken, though the generator does not complain. */
import { upperCamelCase } from '../../../language/naming';
import { TARGET_TITLES } from '../../../language/targets';
import { isAvailable, release, shortVersion } from '../../../language/versions';
import { categoryOf, hasVariants } from '../../../model/types';
import { isExcluded } from '../../../project/uniffi-config';
import { addAttribute } from '../../../syntax/edits';
import { attributeOf, headOf, nameOf } from '../../../syntax/queries';
import type { Definition, Item, Member, Span } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext, Details, FixDraft } from '../../rule';
import { withNamespace } from '../../udl/udl-rule';
import { ASYNC_CONSTRUCTOR_REFUSED_SINCE, isAsyncPrimaryConstructor } from '../generator-gaps';
import { renameFixes } from '../names/rename-fixes';
import { exportedTrait, isUsedAsError, soundMembers, writtenTypes } from '../questions';
import { namedConstructor } from '../shared-fixes';
import { acceptedRule, ruleFamily } from '../target-rule';

const asyncConstructor = {
  wrong: withNamespace('interface Till {\n  [Async]\n  constructor();\n};'),
  right: withNamespace('interface Till {\n  [Async, Name=open]\n  constructor();\n};'),
  exampleVersion: '0.31',
};

const rules = ruleFamily(
  'unsupported',
  title => `The ${title} bindings have no working form for this definition.`,
  {
    kotlin: {
      ...asyncConstructor,
      explanation:
        'Before UniFFI 0.32 a plain constructor that is `[Async]` is left out of the class. An enum without variants does not compile, and nor ' +
        'does a thrown interface that has a named constructor, exports `Ord` or is `[WithForeign]`. ' +
        'On 0.30, `Eq` and `Ord` need a name in UpperCamelCase.',
    },
    python: {
      ...asyncConstructor,
      explanation:
        'Before UniFFI 0.32 a plain constructor that is `[Async]` always raises an error. An enum without variants fails at `import`.',
    },
  },
);

const seal = (attributes: string): string =>
  withNamespace(`${attributes}dictionary Seal {\n  bytes imprint;\n};`);

const bytesEquality = acceptedRule(
  'kotlin',
  'kotlin-bytes-equality',
  'A dictionary with bytes compares by identity in Kotlin.',
  seal(''),
  seal('[Traits=(Eq, Hash)]\n'),
  {
    level: 'off',
    evidence: 'reading',
    explanation:
      'A `data class` compares a `ByteArray` by identity, so two values with the same bytes are unequal. From UniFFI 0.30, `[Traits=(Eq, Hash)]` ' +
      'lets Rust compare them.',
  },
);

const RECORD_TRAITS_SINCE = release(30);

function reportIn(
  context: CheckContext,
  language: 'kotlin' | 'python',
  item: Item,
  span: Span,
  message: string,
  details?: Details,
): void {
  if (!isExcluded(context.project, language, item))
    context.report(rules[language], span, message, details);
}

function checkEmptyEnum(definition: Definition, context: CheckContext): void {
  if (definition.members.length > 0 || definition.kind !== 'interface' || definition.broken) return;
  for (const language of ['kotlin', 'python'] as const) {
    reportIn(
      context,
      language,
      definition,
      definition.name!,
      `The ${TARGET_TITLES[language]} for an enum without variants does not compile.`,
    );
  }
}

function checkAsyncConstructor(definition: Definition, context: CheckContext): void {
  const constructor =
    context.version < ASYNC_CONSTRUCTOR_REFUSED_SINCE
      ? soundMembers(definition).find(isAsyncPrimaryConstructor)
      : undefined;
  if (!constructor) return;
  const details: Details = { severity: 'warning', fixes: () => namedConstructor(constructor) };
  const advice = `UniFFI ${shortVersion(ASYNC_CONSTRUCTOR_REFUSED_SINCE)} refuses it. Give it a name with \`[Name=…]\`.`;
  reportIn(
    context,
    'kotlin',
    constructor,
    headOf(constructor),
    `The Kotlin class leaves out a plain constructor that is \`[Async]\`, and ${advice}`,
    details,
  );
  reportIn(
    context,
    'python',
    constructor,
    headOf(constructor),
    `In Python a plain constructor that is \`[Async]\` always raises an error, and ${advice}`,
    details,
  );
}

/** The class of a thrown interface is written apart from the others, and lacks some of their parts. */
function unfitForThrowing(
  definition: Definition,
  { project, version }: CheckContext,
): [Span, string] | undefined {
  if (categoryOf(definition) === 'foreign-trait')
    return [attributeOf(definition, 'WithForeign')!, 'is `[WithForeign]`'];
  const order = version >= RECORD_TRAITS_SINCE ? exportedTrait(definition, 'Ord') : undefined;
  if (order) return [order, 'exports `Ord`'];
  const isNamed = (member: Member): boolean =>
    member.kind === 'constructor' && nameOf(member) !== 'new';
  const named = soundMembers(definition).find(
    member => isNamed(member) && !isExcluded(project, 'kotlin', member),
  );
  return named && [headOf(named), 'has a named constructor'];
}

function checkThrownObject(definition: Definition, context: CheckContext): void {
  const [span, what] = unfitForThrowing(definition, context) ?? [];
  if (!span || !isUsedAsError(context.model, definition)) return;
  const message = `${shown(definition.name!.text)} is thrown, and the Kotlin for a thrown interface that ${what} does not compile.`;
  reportIn(context, 'kotlin', definition, span, message);
}

const COMPARISONS_MISSPELT = { since: release(30), until: release(31) };

function checkComparedName(definition: Definition, context: CheckContext): void {
  const trait =
    isAvailable(COMPARISONS_MISSPELT, context.version) &&
    (exportedTrait(definition, 'Eq') ?? exportedTrait(definition, 'Ord'));
  const name = definition.name!.text;
  if (!trait || upperCamelCase(name) === name) return;
  const message =
    `This UniFFI writes the comparison with ${shown(name)}, but names the Kotlin class ${shown(upperCamelCase(name))}. ` +
    `UniFFI ${shortVersion(COMPARISONS_MISSPELT.until)} mends that.`;
  const fixes = (): FixDraft[] =>
    renameFixes(context, definition, { suggestions: [upperCamelCase(name)] });
  reportIn(context, 'kotlin', definition, trait, message, { fixes });
}

function checkBytes(definition: Definition, { version, report }: CheckContext): void {
  const traits = attributeOf(definition, 'Traits');
  if (exportedTrait(definition, 'Eq')) return;
  const bytes = soundMembers(definition)
    .flatMap(writtenTypes)
    .find(type => type.name.text === 'bytes');
  const canAdd = version >= RECORD_TRAITS_SINCE && !traits;
  const fixes = (): FixDraft[] =>
    canAdd
      ? [
          {
            title: 'Add `[Traits=(Eq, Hash)]`',
            edits: [addAttribute(definition, 'Traits=(Eq, Hash)')],
          },
        ]
      : [];
  if (bytes)
    report(
      bytesEquality,
      bytes,
      `Kotlin compares a \`ByteArray\` by identity, so two of ${shown(definition.name!.text)} with the same bytes are unequal.`,
      { fixes },
    );
}

export const shapeCheck: Check = {
  rules: [...Object.values(rules), bytesEquality],
  definition(definition, context) {
    if (!definition.name) return;
    if (['object', 'record'].includes(categoryOf(definition)))
      checkComparedName(definition, context);
    if (hasVariants(definition)) {
      checkEmptyEnum(definition, context);
    } else if (definition.kind === 'interface') {
      checkAsyncConstructor(definition, context);
      if (context.isActive(rules.kotlin)) checkThrownObject(definition, context);
    } else if (definition.kind === 'dictionary' && context.isActive(bytesEquality)) {
      checkBytes(definition, context);
    }
  },
};
