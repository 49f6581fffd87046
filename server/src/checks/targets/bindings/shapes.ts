/** Definitions whose Kotlin or Python comes out broken, though the generator does not complain. */
import { TARGET_TITLES } from '../../../language/targets';
import { release, shortVersion } from '../../../language/versions';
import { categoryOf, hasVariants } from '../../../model/types';
import { isExcluded } from '../../../project/uniffi-config';
import { addAttribute } from '../../../syntax/edits';
import { attributeOf, headOf, nameOf } from '../../../syntax/queries';
import type { Definition, Item, Span } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext, Details, FixDraft } from '../../rule';
import { withNamespace } from '../../udl/udl-rule';
import { ASYNC_CONSTRUCTOR_REFUSED_SINCE, isAsyncPrimaryConstructor } from '../generator-gaps';
import { isUsedAsError, soundMembers, writtenTypes } from '../questions';
import { namedConstructor } from '../shared-fixes';
import { acceptedRule, ruleFamily } from '../target-rule';

const asyncConstructor = {
  wrong: withNamespace('interface Till {\n  [Async]\n  constructor();\n};'),
  right: withNamespace('interface Till {\n  [Async, Name=open]\n  constructor();\n};'),
  exampleVersion: '0.31',
};

const rules = ruleFamily('unsupported', title => `The ${title} bindings have no working form for this definition.`, {
  kotlin: {
    ...asyncConstructor,
    explanation:
      'Before UniFFI 0.32 a plain constructor that is `[Async]` is left out of the class. An enum without variants does not compile, and nor ' +
      'does a thrown interface that has a named constructor or is `[WithForeign]`.',
  },
  python: {
    ...asyncConstructor,
    explanation:
      'Before UniFFI 0.32 a plain constructor that is `[Async]` always raises an error. An enum without variants fails at `import`.',
  },
});

const seal = (attributes: string): string => withNamespace(`${attributes}dictionary Seal {\n  bytes imprint;\n};`);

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

function reportIn(context: CheckContext, language: 'kotlin' | 'python', item: Item, span: Span, message: string, details?: Details): void {
  if (!isExcluded(context.project, language, item)) context.report(rules[language], span, message, details);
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
    context.version < ASYNC_CONSTRUCTOR_REFUSED_SINCE ? soundMembers(definition).find(isAsyncPrimaryConstructor) : undefined;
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

/** Kotlin catches a thrown object through its companion object, which is lost if that has other work. */
function checkThrownObject(definition: Definition, context: CheckContext): void {
  const isWritten = (item: Item): boolean => !isExcluded(context.project, 'kotlin', item);
  const named = soundMembers(definition).find(member => member.kind === 'constructor' && nameOf(member) !== 'new' && isWritten(member));
  const foreign = categoryOf(definition) === 'foreign-trait' ? attributeOf(definition, 'WithForeign') : undefined;
  const span = foreign ?? (named && headOf(named));
  if (!span || !isUsedAsError(context.model, definition)) return;
  const what = foreign ? 'is `[WithForeign]`' : 'has a named constructor';
  reportIn(
    context,
    'kotlin',
    definition,
    span,
    `${shown(definition.name!.text)} is thrown, and the Kotlin for a thrown interface that ${what} does not compile.`,
  );
}

function checkBytes(definition: Definition, { version, report }: CheckContext): void {
  const traits = attributeOf(definition, 'Traits');
  if (traits?.values.some(value => value.text === 'Eq')) return;
  const bytes = soundMembers(definition)
    .flatMap(writtenTypes)
    .find(type => type.name.text === 'bytes');
  const canAdd = version >= RECORD_TRAITS_SINCE && !traits;
  const fixes = (): FixDraft[] =>
    canAdd ? [{ title: 'Add `[Traits=(Eq, Hash)]`', edits: [addAttribute(definition, 'Traits=(Eq, Hash)')] }] : [];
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
