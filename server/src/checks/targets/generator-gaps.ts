/** What a built-in generator fails on, though UniFFI accepts the file. */
import { LANGUAGES, TARGET_TITLES, type Language } from '../../language/targets';
import { release, shortVersion, type Version } from '../../language/versions';
import type { Model } from '../../model/model';
import { categoryOf, typeOf, type Type } from '../../model/types';
import { isExcluded } from '../../project/uniffi-config';
import { attributeOf, headOf, isCallable, nameOf } from '../../syntax/queries';
import type { Definition, Item, Member, Span } from '../../syntax/tree';
import { shown } from '../fixes';
import type { Check, FixDraft } from '../rule';
import { inNamespace, withNamespace } from '../udl/udl-rule';
import { isFlat, isUsedAsError, soundMembers } from './questions';
import { namedConstructor, withoutAttribute } from './shared-fixes';
import { ruleFamily } from './target-rule';

export const ASYNC_CONSTRUCTOR_REFUSED_SINCE = release(32);
export const RUBY_CAUGHT_UP_IN = release(32);
const FLAT_ENUM_TRAITS_REFUSED_SINCE = release(31);
const REPEATED_METHOD_REFUSED_SINCE = release(31);

const asyncConstructor = {
  wrong: withNamespace('interface Till {\n  [Async]\n  constructor();\n};'),
  right: withNamespace('interface Till {\n  [Async, Name=open]\n  constructor();\n};'),
};

const rules = ruleFamily(
  'generator-fails',
  title => `UniFFI's ${title} generator fails on this construct.`,
  {
    kotlin: {
      ...asyncConstructor,
      explanation:
        'From UniFFI 0.32 it refuses a plain constructor that is `[Async]`, and from 0.31 `Eq`, `Hash` and `Ord` on an enum without fields.',
    },
    python: {
      ...asyncConstructor,
      explanation: 'From UniFFI 0.32 it refuses a plain constructor that is `[Async]`.',
    },
    ruby: {
      wrong: inNamespace('void sell(Sku item);', '[Custom]\ntypedef string Sku;'),
      right: inNamespace('void sell(string item);'),
      exampleVersion: '0.31',
      explanation:
        'Before UniFFI 0.32 it panics on an argument or a result that is a custom type or a callback interface.',
    },
  },
);

export interface GeneratorGap {
  readonly span: Span;
  /** Names the construct, and the version that has it. */
  readonly message: string;
}

interface Gap extends GeneratorGap {
  readonly item: Item;
  readonly fixes?: () => FixDraft[];
}

export const isAsyncPrimaryConstructor = (member: Member): boolean =>
  member.kind === 'constructor' &&
  nameOf(member) === 'new' &&
  attributeOf(member, 'Async') !== undefined;

function asyncConstructorGaps(definition: Definition, version: Version, language: Language): Gap[] {
  if (version < ASYNC_CONSTRUCTOR_REFUSED_SINCE || definition.kind !== 'interface') return [];
  return soundMembers(definition)
    .filter(isAsyncPrimaryConstructor)
    .map(item => ({
      item,
      span: headOf(item),
      message:
        `From UniFFI ${shortVersion(ASYNC_CONSTRUCTOR_REFUSED_SINCE)} the ${TARGET_TITLES[language]} generator refuses ` +
        'a plain constructor that is `[Async]`. Give it a name with `[Name=…]`.',
      fixes: () => namedConstructor(item),
    }));
}

/** Kotlin's `enum class` has its own equality, hash and order, which are final. */
function flatEnumTraits(model: Model, definition: Definition): Omit<Gap, 'message'>[] {
  const traits = definition.kind === 'interface' ? attributeOf(definition, 'Traits') : undefined;
  const refused = traits?.values.find(value => ['Eq', 'Hash', 'Ord'].includes(value.text));
  if (!refused || !isFlat(definition) || isUsedAsError(model, definition)) return [];
  return [{ item: definition, span: refused, fixes: () => withoutAttribute(definition, traits!) }];
}

function flatEnumGaps(model: Model, definition: Definition, version: Version): Gap[] {
  if (version < FLAT_ENUM_TRAITS_REFUSED_SINCE) return [];
  const message =
    `From UniFFI ${shortVersion(FLAT_ENUM_TRAITS_REFUSED_SINCE)} the Kotlin generator refuses \`Eq\`, \`Hash\` and \`Ord\` ` +
    'on an enum without fields, which has its own in Kotlin.';
  return flatEnumTraits(model, definition).map(gap => ({ ...gap, message }));
}

/** Ruby's generator looks inside an argument's optionals, sequences and map values, but not inside a result. */
function unknownToRuby(type: Type | undefined, looksInside: boolean): Definition | undefined {
  if (type?.kind === 'named')
    return ['custom', 'callback'].includes(categoryOf(type.definition))
      ? type.definition
      : undefined;
  if (!type || !looksInside) return undefined;
  return type.kind === 'map'
    ? unknownToRuby(type.value, true)
    : 'inner' in type
      ? unknownToRuby(type.inner, true)
      : undefined;
}

export function rubyGaps(model: Model, definition: Definition, version: Version): Gap[] {
  if (version >= RUBY_CAUGHT_UP_IN || definition.kind === 'callback') return [];
  return soundMembers(definition)
    .filter(isCallable)
    .flatMap(member => [member, ...member.arguments])
    .flatMap(item => {
      const unknown = unknownToRuby(typeOf(model, item), item.kind === 'argument');
      if (!unknown) return [];
      const what = unknown.kind === 'callback' ? 'callback interface' : 'custom type';
      const message =
        `The Ruby generator fails on the ${what} ${shown(unknown.name!.text)}. ` +
        `It has ${what}s from UniFFI ${shortVersion(RUBY_CAUGHT_UP_IN)}.`;
      return [{ item, span: item.type!, message }];
    });
}

/** Rust refuses these too, so `duplicate-member` reports them and this only explains a failed preview. */
function repeatedMethodGaps(definition: Definition, version: Version): GeneratorGap[] {
  if (version < REPEATED_METHOD_REFUSED_SINCE || definition.kind !== 'callback') return [];
  const seen = new Set<string>();
  return definition.members.flatMap(({ name }) => {
    if (!name || seen.size !== seen.add(name.text).size) return [];
    return [
      {
        span: name,
        message: `The Python generator refuses a second method ${shown(name.text)} in a callback interface.`,
      },
    ];
  });
}

function gapsIn(model: Model, definition: Definition, version: Version, language: Language): Gap[] {
  switch (language) {
    case 'kotlin':
      return [
        ...asyncConstructorGaps(definition, version, language),
        ...flatEnumGaps(model, definition, version),
      ];
    case 'python':
      return asyncConstructorGaps(definition, version, language);
    case 'ruby':
      return rubyGaps(model, definition, version);
    case 'swift':
      return [];
  }
}

/** Why a language's generator fails on an interface that UniFFI accepts, in source order. Outside types are not among the causes. */
export function generatorGaps(model: Model, version: Version, language: Language): GeneratorGap[] {
  return model.definitions.flatMap(definition => [
    ...gapsIn(model, definition, version, language),
    ...(language === 'python' ? repeatedMethodGaps(definition, version) : []),
  ]);
}

export const generatorGapCheck: Check = {
  rules: Object.values(rules),
  definition(definition, { model, project, version, isActive, report }) {
    for (const language of LANGUAGES) {
      if (language === 'swift' || !isActive(rules[language])) continue;
      for (const { item, span, message, fixes } of gapsIn(model, definition, version, language)) {
        if (!isExcluded(project, language, item)) report(rules[language], span, message, { fixes });
      }
    }
  },
};
