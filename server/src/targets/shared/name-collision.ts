/** Two names that differ in the source and are one in the generated code. */
import {
  isCertain,
  isTypeDefinition,
  type Api,
  type Element,
  type FreeFunction,
  type TypeDefinition,
  type TypeKind,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';
import { generatedName } from '../naming';
import { isLeftOut } from './left-out';
import { nameKey } from './name-key';
import { alternativeName, renameFixes } from './rename-fixes';
import { siblingListsIn, similarSiblingsIn } from './siblings';
import { MAX_RIVALS } from './similar-names';

export const COLLISION_EXAMPLES = {
  wrong: withNamespace('dictionary Item {\n  u32 item_id;\n  u32 itemId;\n};'),
  right: withNamespace('dictionary Item {\n  u32 item_id;\n  u32 supplier_id;\n};'),
};

/** A further class that the bindings declare for some types, under the type's name and a suffix. */
export interface Companion {
  readonly suffix: string;
  readonly of: readonly TypeKind[];
}

export interface CollisionOptions {
  readonly rule: Rule;
  readonly language: Language;
  readonly companions?: readonly Companion[];
  /** Whether two elements of one kind can have one name, in a language with overloading. */
  readonly areOverloads?: (element: Element, rival: Element, context: ApiCheckContext) => boolean;
  readonly constructorsAreMethods?: boolean;
  /** A name that the language can turn into this one by more than its casing. */
  readonly otherSourceOf?: (name: string) => string | undefined;
}

function shareScope(element: Element, rival: Element, options: CollisionOptions): boolean {
  if (element.kind === 'outside' || rival.kind === 'outside') return false;
  if (isTypeDefinition(element)) return isTypeDefinition(rival);
  if (element.kind === rival.kind) return true;
  return options.constructorsAreMethods === true && !isTypeDefinition(rival);
}

function collide(
  element: Element,
  rival: Element,
  options: CollisionOptions,
  context: ApiCheckContext,
): boolean {
  const { api } = context;
  const { language } = options;
  // An exact repeat is another rule's.
  if (element.name === rival.name || !isCertain(rival)) return false;
  if (!shareScope(element, rival, options)) return false;
  if (generatedName(api, language, element) !== generatedName(api, language, rival)) return false;
  if (options.areOverloads?.(element, rival, context)) return false;
  return !isLeftOut(api, language, element) && !isLeftOut(api, language, rival);
}

function reportCollision(
  element: Element,
  rival: Element,
  { rule, language }: CollisionOptions,
  context: ApiCheckContext,
): void {
  const generated = generatedName(context.api, language, element);
  const message =
    `${shown(element.name)} and ${shown(rival.name)} are both ${shown(generated)} ` +
    `in ${TARGET_TITLES[language]}.`;
  context.report(rule, element.origin.head(), message, {
    related: [{ at: rival.origin.head(), message: 'The other one' }],
    fixes: () => renameFixes(context, element, { language }),
  });
}

function checkSiblings(
  siblings: readonly Element[],
  options: CollisionOptions,
  context: ApiCheckContext,
): void {
  const { api } = context;
  const view = api.viewFor(options.language);
  const earlierByKey = new Map<string, Element[]>();
  for (const element of siblings) {
    const key = nameKey(view.nameOf(element));
    const earlier = earlierByKey.get(key) ?? [];
    const rival = earlier.find(other => collide(element, other, options, context));
    if (rival) reportCollision(element, rival, options, context);
    if (key !== '' && earlier.length < MAX_RIVALS) earlierByKey.set(key, [...earlier, element]);
  }
}

function checkCompanions(
  type: TypeDefinition,
  { rule, language, companions = [] }: CollisionOptions,
  context: ApiCheckContext,
): void {
  const { api } = context;
  const name = generatedName(api, language, type);
  const companion = companions.find(({ suffix }) => name.endsWith(suffix));
  if (!companion || type.kind === 'outside' || isLeftOut(api, language, type)) return;
  const stem = name.slice(0, -companion.suffix.length);
  const owner = api
    .namedLike(nameKey(stem))
    .slice(0, MAX_RIVALS)
    .find(other => isTypeDefinition(other) && companion.of.includes(other.kind));
  if (!owner || !isCertain(owner) || isLeftOut(api, language, owner)) return;
  if (generatedName(api, language, owner) !== stem) return;
  const message =
    `The ${TARGET_TITLES[language]} bindings already have a ${shown(name)}, ` +
    `which they make for ${shown(owner.name)}.`;
  context.report(rule, type.origin.head(), message, {
    related: [{ at: owner.origin.head(), message: 'The other one' }],
    fixes: () => renameFixes(context, type, { language, suggestions: [alternativeName(type)] }),
  });
}

/** Of two that are declared alike, the later one reports. One that is renamed always does. */
function rivalsOf(
  api: Api,
  definition: TypeDefinition | FreeFunction,
  { language, otherSourceOf }: CollisionOptions,
): Element[] {
  const name = api.viewFor(language).nameOf(definition);
  const alike = api.namedLike(name).slice(0, MAX_RIVALS);
  const ownIndex = name === definition.name ? alike.indexOf(definition) : -1;
  const rivals = ownIndex < 0 ? alike : alike.slice(0, ownIndex);
  const otherSource = otherSourceOf?.(name);
  if (otherSource === undefined) return rivals;
  return [...rivals, ...api.namedLike(otherSource).slice(0, MAX_RIVALS)];
}

function checkTopLevel(
  definition: TypeDefinition | FreeFunction,
  options: CollisionOptions,
  context: ApiCheckContext,
): void {
  const { api } = context;
  const rivals = rivalsOf(api, definition, options);
  const rival = rivals.find(other => collide(definition, other, options, context));
  if (rival) reportCollision(definition, rival, options, context);
  else if (definition.kind !== 'function') checkCompanions(definition, options, context);
}

export function nameCollisionCheck(options: CollisionOptions): ApiCheck {
  return {
    rules: [options.rule],
    definition(definition, context) {
      if (definition.kind === 'namespace') return;
      checkTopLevel(definition, options, context);
      const { hasRenames } = context.api.viewFor(options.language);
      const lists = hasRenames ? siblingListsIn(definition) : similarSiblingsIn(definition);
      for (const siblings of lists) checkSiblings(siblings, options, context);
    },
  };
}
