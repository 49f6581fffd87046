/** A flat error leaves Rust as its variant and its message, and there is no way back. */
import type { Version } from '../../../language/versions';
import { enumToInterfaceEdits, enumToInterfaceObstacle } from '../../../model/enum-edits';
import type { Model } from '../../../model/model';
import { categoryOf, hasVariants } from '../../../model/types';
import { isForeignTrait } from '../../../rust/contract';
import { definitionOf, isCallable } from '../../../syntax/queries';
import type { Definition, Item, Span } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext, FixDraft } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { isFlat, soundItems, writtenTypes } from '../questions';
import { acceptedRule } from '../target-rule';

const flatErrorIntoRust = acceptedRule(
  'rust',
  'flat-error-into-rust',
  'A flat error can be passed into Rust, which panics on it.',
  inNamespace('void report(ShopError error);', '[Error]\nenum ShopError { "Closed" };'),
  inNamespace('void report(ShopError error);', '[Error]\ninterface ShopError { Closed(); };'),
  {
    level: 'warning',
    explanation:
      'An `[Error] enum`, or any enum without fields that is thrown, leaves Rust with its message in place of its data. ' +
      'Passing one back compiles, and panics with "Can\'t lift flat errors". An `[Error] interface` travels both ways.',
  },
);

/** Keeps the work for one mention constant. */
const MAX_HOLDERS = 50;

/** Rust receives its value: an argument of a function that Rust implements, or a result of one that foreign code does. */
function isInbound(item: Item): boolean {
  const definition = definitionOf(item);
  if (item.kind === 'argument')
    return item.parent.kind !== 'variant' && definition.kind !== 'callback';
  return isCallable(item) && isForeignTrait(definition);
}

const isHeld = (item: Item): boolean =>
  item.kind === 'field' ||
  item.kind === 'typedef' ||
  (item.kind === 'argument' && item.parent.kind === 'variant');

interface Uses {
  readonly inbound?: Item;
  readonly holders: readonly Definition[];
}

/** Keyed by the model's list of a name's users, which stays the same object until one of them changes. */
const usesByList = new WeakMap<readonly Definition[], Uses>();

function usesOf(model: Model, name: string): Uses {
  const users = model.usersOf(name);
  if (!usesByList.has(users)) {
    const items = users
      .flatMap(soundItems)
      .filter(item => writtenTypes(item).some(type => type.name.text === name));
    usesByList.set(users, {
      inbound: items.find(isInbound),
      holders: [...new Set(items.filter(isHeld).map(definitionOf))].slice(0, MAX_HOLDERS),
    });
  }
  return usesByList.get(users)!;
}

/** An argument or result by which a value of this type reaches Rust, alone or inside others. */
function wayIntoRust(model: Model, start: Definition): Item | undefined {
  const reached = new Set([start]);
  for (const { name } of reached) {
    const { inbound, holders } = name ? usesOf(model, name.text) : { holders: [] };
    if (inbound) return inbound;
    if (reached.size < MAX_HOLDERS) for (const holder of holders) reached.add(holder);
  }
  return undefined;
}

/** The scaffolding learns to read a flat error that foreign code may throw. */
const canBeRead = (model: Model, error: Definition): boolean =>
  model.throwersOf(error).some(method => isForeignTrait(method.parent));

function toErrorInterface(error: Definition, version: Version): FixDraft[] {
  if (
    error.kind !== 'enum' ||
    categoryOf(error) !== 'error' ||
    error.broken ||
    enumToInterfaceObstacle(error, version)
  )
    return [];
  return [
    {
      title: `Make ${shown(error.name!.text)} an \`[Error] interface\``,
      edits: enumToInterfaceEdits(error),
    },
  ];
}

function reportFlat(
  span: Span,
  error: Definition,
  way: Item | undefined,
  { version, report }: CheckContext,
): void {
  const message =
    `${shown(error.name!.text)} is a flat error, which can only leave Rust: passing one in panics. ` +
    `An \`[Error] interface\` travels both ways.`;
  const related = way && [{ at: way.type!, message: 'It reaches Rust here' }];
  report(flatErrorIntoRust, span, message, {
    related,
    fixes: () => toErrorInterface(error, version),
  });
}

/** Judged at the enum, since asking at each use who throws it would tie all its users together. */
function checkThrownEnum(definition: Definition, context: CheckContext): void {
  const { model } = context;
  const { name } = definition;
  if (
    !name ||
    categoryOf(definition) !== 'enum' ||
    !isFlat(definition) ||
    model.throwersOf(definition).length === 0
  )
    return;
  const way = canBeRead(model, definition) ? undefined : wayIntoRust(model, definition);
  if (way) reportFlat(name, definition, way, context);
}

export const flatErrorCheck: Check = {
  rules: [flatErrorIntoRust],
  definition(definition, context) {
    const { model } = context;
    if (!context.isActive(flatErrorIntoRust)) return;
    if (hasVariants(definition)) checkThrownEnum(definition, context);
    for (const item of soundItems(definition)) {
      if (!item.type || !(isHeld(item) || isInbound(item))) continue;
      for (const { name } of writtenTypes(item)) {
        const error = model.type(name.text);
        if (error?.kind !== 'enum' || categoryOf(error) !== 'error' || canBeRead(model, error))
          continue;
        const way = isHeld(item) ? wayIntoRust(model, definition) : undefined;
        if (way || !isHeld(item)) reportFlat(name, error, way, context);
      }
    }
  },
};
