import {
  certainElementsOf,
  hasVariants,
  perDefinition,
  resolveAs,
  withoutOptional,
  type Api,
  type Definition,
  type Field,
} from '../../api';
import { combineFixes, type ApiCheck, type ApiFix } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { partlyChecked } from '../../diagnostics/tool-rules';

const infiniteSize: Rule = {
  code: 'infinite-size',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A dictionary or an enum holds itself by value.',
  explanation:
    'Rust needs a `Box` there, and UDL has no way to write one; `?` does not help. Hold the value ' +
    'in a `sequence` or a `record`, make one of the types an `interface`, or from UniFFI 0.32 ' +
    'export the type with proc-macros, which know `Box`.',
  wrong: withNamespace('dictionary Shelf {\n  Shelf? above;\n};'),
  right: withNamespace('dictionary Shelf {\n  sequence<Shelf> above;\n};'),
};

/** Keeps the work for one definition constant. */
const MAX_STEPS = 200;

/** The fields of one definition that hold the same type by value. */
type FieldGroup = [Field, ...Field[]];

const fieldsByHeldType = perDefinition((definition): readonly FieldGroup[] => {
  const byName = new Map<string, FieldGroup>();
  for (const element of certainElementsOf(definition)) {
    if (element.kind !== 'field') continue;
    const held = withoutOptional(element.type);
    if (held.kind !== 'named') continue;
    const group = byName.get(held.name);
    if (group) group.push(element);
    else byName.set(held.name, [element]);
  }
  return [...byName.values()];
});

/** The fields that lead from a definition back to itself by the shortest way. */
function cycleFrom(api: Api, start: Definition): FieldGroup[] | 'too-far' {
  const paths = new Map<Definition, FieldGroup[]>([[start, []]]);
  let steps = 0;
  for (const [definition, path] of paths) {
    for (const group of fieldsByHeldType(definition)) {
      if (definition !== start) steps++;
      if (steps > MAX_STEPS) return 'too-far';
      const next = resolveAs(api, withoutOptional(group[0].type), ['record', 'enum', 'error']);
      if (next === start) return [...path, group];
      if (next && !paths.has(next)) paths.set(next, [...path, group]);
    }
  }
  return [];
}

function holdInSequence(field: Field): ApiFix[] {
  const { type, origin } = field;
  const inner = withoutOptional(type);
  const steps = [
    origin.fixesFor({ kind: 'change-type', part: type, to: { kind: 'sequence', inner } }),
  ];
  if (field.default)
    steps.push(origin.fixesFor({ kind: 'set-default', value: { kind: 'empty-sequence' } }));
  return combineFixes('Hold it in a `sequence`', steps);
}

export const infiniteSizeCheck: ApiCheck = {
  rules: [infiniteSize],
  definition(definition, { api, report }) {
    if (definition.kind !== 'record' && !hasVariants(definition)) return;
    const cycle = cycleFrom(api, definition);
    if (cycle === 'too-far') {
      const message = `This holds more than ${MAX_STEPS} other types by value, so it was not checked for \`infinite-size\`.`;
      return report(partlyChecked, definition.origin.head(), message);
    }
    const [ownFields, ...rest] = cycle;
    if (!ownFields) return;
    const name = shown(definition.name);
    const path = [...cycle.map(([field]) => shown(field.key)), name].join(' → ');
    const message =
      `${name} holds itself by value (${path}), so Rust cannot give it a size, ` +
      'and UDL has no `Box`. Hold it in a `sequence`, or make it an `interface`.';
    const related = rest.map(([field]) => ({
      at: field.origin.type(),
      message: 'The cycle goes on here',
    }));
    for (const field of ownFields)
      report(infiniteSize, field.origin.type(), message, {
        related,
        fixes: () => holdInSequence(field),
      });
  },
};
