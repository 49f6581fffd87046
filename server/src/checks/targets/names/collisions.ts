/** Two names that differ in the UDL and are one in the generated code. */
import { foldedName } from '../../../language/naming';
import { LANGUAGES, TARGET_TITLES, type Language } from '../../../language/targets';
import { categoryOf, type Category } from '../../../model/types';
import { isExcluded } from '../../../project/uniffi-config';
import { isForeignTrait } from '../../../rust/contract';
import { headOf, isCallable, isDefinition, nameOf } from '../../../syntax/queries';
import type { Definition, Item, Member } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext } from '../../rule';
import { withNamespace } from '../../udl/udl-rule';
import { soundMembers, typeText } from '../questions';
import { ruleFamily } from '../target-rule';
import { renameFixes } from './rename-fixes';
import { generatedName, hasRenames, plainerName, sourceName } from './spelling';

const example = {
  wrong: withNamespace('dictionary Item {\n  u32 item_id;\n  u32 itemId;\n};'),
  right: withNamespace('dictionary Item {\n  u32 item_id;\n  u32 supplier_id;\n};'),
};
const converted = "UniFFI converts each name to the language's own style";

const rules = ruleFamily('name-collision', title => `Two names become one in ${title}.`, {
  kotlin: {
    ...example,
    explanation:
      `${converted}, turns an error's \`…Error\` into \`…Exception\`, ` +
      `and adds \`…Interface\` for an interface and \`…Impl\` for a foreign trait.`,
  },
  swift: {
    ...example,
    evidence: 'reading',
    explanation: `${converted}, and adds \`…Protocol\` for an interface and \`…Impl\` for a foreign trait.`,
  },
  python: {
    ...example,
    explanation: `${converted}, and adds \`…Protocol\` for an interface and \`…Impl\` for a foreign trait. The later one hides the earlier.`,
  },
  ruby: { ...example, explanation: `${converted}. The later one hides the earlier.` },
});

/** Keeps the work for one name constant, however many others are spelt nearly like it. */
const MAX_RIVALS = 16;

/** The further classes that an interface gets, by the ending of their names. */
const COMPANIONS: Readonly<Record<Language, readonly (readonly [string, readonly Category[]])[]>> =
  {
    kotlin: [
      ['Interface', ['object', 'trait']],
      ['Impl', ['foreign-trait']],
    ],
    swift: [
      ['Protocol', ['object', 'trait']],
      ['Impl', ['foreign-trait']],
    ],
    python: [
      ['Protocol', ['object', 'trait']],
      ['Impl', ['foreign-trait']],
    ],
    ruby: [],
  };

/** Kotlin and Swift keep functions of one name apart by what they take. */
function areOverloads(
  context: CheckContext,
  language: Language,
  one: Member,
  other: Member,
): boolean {
  if (language === 'python' || language === 'ruby' || isForeignTrait(one.parent)) return false;
  const typeOf = (item: Item): string => typeText(context.model, item);
  const signature = (member: Member): string =>
    language === 'kotlin'
      ? member.arguments.map(typeOf).join()
      : [
          typeOf(member),
          ...member.arguments.map(
            each => `${generatedName(context, language, each)}: ${typeOf(each)}`,
          ),
        ].join();
  return signature(one) !== signature(other);
}

function collide(context: CheckContext, language: Language, item: Item, rival: Item): boolean {
  // Only Python keeps constructors among the methods.
  const shareScope = isDefinition(item)
    ? isDefinition(rival)
    : item.kind === rival.kind || (language === 'python' && !isDefinition(rival));
  // An exact repeat is another rule's.
  if (
    !shareScope ||
    nameOf(item) === nameOf(rival) ||
    [item, rival].some(each => isDefinition(each) && categoryOf(each) === 'outside')
  )
    return false;
  if (generatedName(context, language, item) !== generatedName(context, language, rival))
    return false;
  if (isCallable(item) && isCallable(rival) && areOverloads(context, language, item, rival))
    return false;
  return (
    !isExcluded(context.project, language, item) && !isExcluded(context.project, language, rival)
  );
}

function reportCollision(
  context: CheckContext,
  language: Language,
  item: Item,
  rival: Item,
  message?: string,
): void {
  const both =
    `${shown(nameOf(item)!)} and ${shown(nameOf(rival)!)} are both ${shown(generatedName(context, language, item))} in ` +
    `${TARGET_TITLES[language]}.`;
  context.report(rules[language], headOf(item), message ?? both, {
    related: [{ at: headOf(rival), message: 'The other one' }],
    fixes: () =>
      renameFixes(context, item, { language, suggestions: message ? [plainerName(item)] : [] }),
  });
}

/** Names that could become one have the same key. */
const keyOf = (name: string): string => foldedName(name).replace(/exception$/, 'error');

function hasNearRepeat(items: readonly Item[]): boolean {
  return (
    items.length > 1 && new Set(items.map(item => keyOf(nameOf(item) ?? ''))).size < items.length
  );
}

function checkList(
  items: readonly Item[],
  languages: readonly Language[],
  context: CheckContext,
): void {
  if (items.length < 2 || (!hasRenames(context.project) && !hasNearRepeat(items))) return;
  for (const language of languages) {
    const earlier = new Map<string, Item[]>();
    for (const item of items) {
      const key = keyOf(sourceName(context, language, item) ?? '');
      const rivals = earlier.get(key) ?? [];
      const rival = rivals.find(each => collide(context, language, item, each));
      if (rival) reportCollision(context, language, item, rival);
      if (key !== '' && rivals.length < MAX_RIVALS) earlier.set(key, [...rivals, item]);
    }
  }
}

function checkCompanions(definition: Definition, language: Language, context: CheckContext): void {
  const name = generatedName(context, language, definition);
  for (const [ending, categories] of COMPANIONS[language]) {
    if (
      !name.endsWith(ending) ||
      categoryOf(definition) === 'outside' ||
      isExcluded(context.project, language, definition)
    )
      continue;
    const stem = name.slice(0, -ending.length);
    const owner = context.model
      .alike(keyOf(stem))
      .slice(0, MAX_RIVALS)
      .find(each => isDefinition(each) && categories.includes(categoryOf(each)));
    if (
      !owner ||
      generatedName(context, language, owner) !== stem ||
      isExcluded(context.project, language, owner)
    )
      continue;
    reportCollision(
      context,
      language,
      definition,
      owner,
      `The ${TARGET_TITLES[language]} bindings already have a ${shown(name)}, which they make for ${shown(nameOf(owner)!)}.`,
    );
  }
}

/** Types and functions are spread over the file, so each asks the model for its likes and the later one reports. */
function checkTopLevel(
  item: Definition | Member,
  languages: readonly Language[],
  context: CheckContext,
): void {
  const { model } = context;
  const declared = item.name!.text;
  const alike = model.alike(declared);
  if (
    alike.length < 2 &&
    !hasRenames(context.project) &&
    !/(?:exception|interface|protocol|impl)$/i.test(declared)
  )
    return;
  for (const language of languages) {
    const name = sourceName(context, language, item)!;
    const earlier =
      name === declared
        ? alike.slice(0, MAX_RIVALS).filter(each => each !== item && model.precedes(each, item))
        : model.alike(name);
    const errors =
      language === 'kotlin' && /exception$/i.test(name) ? model.alike(keyOf(name)) : [];
    const rival = [...earlier.slice(0, MAX_RIVALS), ...errors.slice(0, MAX_RIVALS)].find(each =>
      collide(context, language, item, each),
    );
    if (rival) reportCollision(context, language, item, rival);
    else if (isDefinition(item) && /(?:interface|protocol|impl)$/i.test(name))
      checkCompanions(item, language, context);
  }
}

export const collisionCheck: Check = {
  rules: Object.values(rules),
  definition(definition, context) {
    const active = LANGUAGES.filter(language => context.isActive(rules[language]));
    if (active.length === 0) return;
    const members = soundMembers(definition);
    if (definition.kind === 'namespace') {
      for (const member of members)
        if (member.name && member.kind === 'function') checkTopLevel(member, active, context);
    } else {
      if (definition.name) checkTopLevel(definition, active, context);
      checkList(members, active, context);
    }
    for (const member of members) checkList(member.arguments, active, context);
  },
};
