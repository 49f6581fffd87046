/** Dictionaries and enums that hold themselves by value. */
import { BUILTIN_TYPES } from '../../../language/builtin-types';
import type { Model } from '../../../model/model';
import { hasVariants } from '../../../model/types';
import { replace } from '../../../syntax/edits';
import type { Argument, Definition, Member } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, FixDraft } from '../../rule';
import { withNamespace } from '../../udl/udl-rule';
import { soundMembers } from '../questions';
import { acceptedRule } from '../target-rule';

const infiniteSize = acceptedRule(
  'rust',
  'infinite-size',
  'A dictionary or an enum holds itself by value.',
  withNamespace('dictionary Shelf {\n  Shelf? above;\n};'),
  withNamespace('dictionary Shelf {\n  sequence<Shelf> above;\n};'),
  {
    explanation:
      'Rust needs a `Box` there, and UDL has no way to write one; `?` does not help. Hold the value in a `sequence` or a `record`, ' +
      'make one of the types an `interface`, or from UniFFI 0.32 export the type with proc-macros, which know `Box`.',
  },
);

/** Keeps the work for one definition constant. A longer cycle goes unreported. */
const MAX_STEPS = 200;

type Field = Member | Argument;

const heldLists = new WeakMap<Definition, ReadonlyMap<string, readonly Field[]>>();

/** The fields that hold a declared type by value, by that type's name. */
function heldByValue(definition: Definition): ReadonlyMap<string, readonly Field[]> {
  const known = heldLists.get(definition);
  if (known) return known;
  const held = new Map<string, Field[]>();
  const members =
    definition.kind === 'dictionary' || hasVariants(definition) ? soundMembers(definition) : [];
  for (const field of members.flatMap((member): readonly Field[] =>
    member.kind === 'field' ? [member] : member.arguments,
  )) {
    const { type } = field;
    if (
      !type ||
      !field.name ||
      type.parameters ||
      type.arraySuffix ||
      BUILTIN_TYPES.has(type.name.text)
    )
      continue;
    if (!held.has(type.name.text)) held.set(type.name.text, []);
    held.get(type.name.text)!.push(field);
  }
  heldLists.set(definition, held);
  return held;
}

/** The fields that lead from a definition back to itself by the shortest way, starting with one of its own. */
function cycleFrom(model: Model, start: Definition): Field[] | undefined {
  const paths = new Map<Definition, Field[]>([[start, []]]);
  let steps = 0;
  for (const [definition, path] of paths) {
    for (const [name, [field]] of heldByValue(definition)) {
      if (definition !== start && ++steps > MAX_STEPS) return undefined;
      const next = model.type(name);
      if (next === start) return [...path, field!];
      if (next && !paths.has(next)) paths.set(next, [...path, field!]);
    }
  }
  return undefined;
}

const pathOf = (field: Field): string =>
  `${field.kind === 'argument' ? pathOf(field.parent) : field.parent.name?.text}.${field.name?.text}`;

function inSequence(field: Field): FixDraft {
  const type = field.type!;
  const edits = [replace(type, `sequence<${type.name.text}>`)];
  if (field.default) edits.push(replace(field.default, '[]'));
  return { title: 'Hold it in a `sequence`', edits };
}

export const cycleCheck: Check = {
  rules: [infiniteSize],
  definition(definition, { model, report }) {
    const cycle =
      definition.name && heldByValue(definition).size > 0
        ? cycleFrom(model, definition)
        : undefined;
    if (!cycle) return;
    const [first, ...rest] = cycle;
    const name = shown(definition.name!.text);
    const message =
      `${name} holds itself by value (${[...cycle.map(field => shown(pathOf(field))), name].join(' → ')}), so Rust cannot give it a size, ` +
      'and UDL has no `Box`. Hold it in a `sequence`, or make it an `interface`.';
    const related = rest.map(field => ({ at: field.type!, message: 'The cycle goes on here' }));
    for (const field of heldByValue(definition).get(first!.type!.name.text)!)
      report(infiniteSize, field.type!, message, { related, fixes: () => [inSequence(field)] });
  },
};
