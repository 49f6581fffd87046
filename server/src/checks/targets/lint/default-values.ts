/** Defaults that UniFFI copies into the bindings without looking at their value. */
import { BUILTIN_TYPES } from '../../../language/builtin-types';
import { lowerCamelCase, shoutySnakeCase } from '../../../language/naming';
import type { Language } from '../../../language/targets';
import { defaultAsName } from '../../../model/references';
import { hasVariants } from '../../../model/types';
import { replace } from '../../../syntax/edits';
import type { Argument, Definition, Member } from '../../../syntax/tree';
import { changeTo, respelling, shown } from '../../fixes';
import type { Check, CheckContext, FixDraft } from '../../rule';
import { integerValue } from '../../udl/defaults';
import { withNamespace } from '../../udl/udl-rule';
import { itemsWithDefaults, valueType, variantsByName } from '../questions';
import { acceptedRule, severityIfBuilt } from '../target-rule';

const item = (field: string, more = ''): string =>
  withNamespace(`dictionary Item {\n  ${field};\n};${more}`);
const size = '\n\nenum Size { "Small", "Large" };';

const outOfRange = acceptedRule(
  'lint',
  'default-out-of-range',
  "A default is outside its integer type's range.",
  item('u8 count = 256'),
  item('u16 count = 256'),
  {
    explanation:
      'UniFFI only needs it to fit 64 bits. Kotlin and Swift do not compile, and Python and Ruby raise an error when the value is passed.',
  },
);

const unknownVariant = acceptedRule(
  'lint',
  'unknown-variant',
  "A default names none of its enum's variants.",
  item('Size size = "Smal"', size),
  item('Size size = "Small"', size),
  {
    explanation:
      'UniFFI does not look the name up, so the bindings refer to a variant that does not exist.',
  },
);

const MAX_VARIANTS_OFFERED = 5;

function fits(value: bigint, type: string): boolean {
  const { min, max } = BUILTIN_TYPES.get(type)!.integer!;
  return value >= min && value <= max;
}

function checkRange(
  owner: Member | Argument,
  type: string,
  { project, report }: CheckContext,
): void {
  const literal = owner.default!;
  const value = integerValue(literal.text);
  // UniFFI itself refuses what does not fit the widest type of the same sign.
  if (value === undefined || fits(value, type) || !fits(value, `${type[0]}64`)) return;
  const { min, max } = BUILTIN_TYPES.get(type)!.integer!;
  const wider = [16, 32, 64].map(bits => `${type[0]}${bits}`).find(each => fits(value, each))!;
  report(
    outOfRange,
    literal,
    `${shown(literal.text)} does not fit \`${type}\`, which runs from ${min} to ${max}.`,
    {
      severity: severityIfBuilt(project),
      fixes: () => [
        changeTo(literal, String(value < min ? min : max)),
        { title: `Change the type to \`${wider}\``, edits: [replace(owner.type!.name, wider)] },
      ],
    },
  );
}

/** The default is converted as the variants are, so `"small"` finds `"Small"`. */
const CONVERSIONS: readonly (readonly [(name: string) => string, readonly Language[]])[] = [
  [shoutySnakeCase, ['kotlin', 'python', 'ruby']],
  [lowerCamelCase, ['swift']],
];

const convertedVariants = new WeakMap<Definition, readonly ReadonlySet<string>[]>();

function languagesLacking(definition: Definition, variant: string): Language[] {
  let converted = convertedVariants.get(definition);
  if (!converted) {
    converted = CONVERSIONS.map(
      ([convert]) => new Set(definition.members.map(member => convert(member.name?.text ?? ''))),
    );
    convertedVariants.set(definition, converted);
  }
  return CONVERSIONS.flatMap(([convert, languages], index) =>
    converted[index]!.has(convert(variant)) ? [] : languages,
  );
}

function checkVariant(
  owner: Member | Argument,
  definition: Definition,
  { project, report }: CheckContext,
): void {
  const name = defaultAsName(owner);
  const variants = variantsByName(definition);
  if (!name || definition.broken || variants.has(name.text)) return;
  const broken = languagesLacking(definition, name.text);
  if (broken.length === 0) return;
  const names = [...variants.keys()].filter(each => each !== undefined);
  const near = respelling(name, names);
  const others = (): FixDraft[] =>
    names.slice(0, MAX_VARIANTS_OFFERED).map(each => changeTo(name, `"${each}"`));
  report(
    unknownVariant,
    name,
    `${shown(definition.name!.text)} has no variant ${shown(name.text)}.${near.hint}`,
    {
      severity: severityIfBuilt(project, broken),
      related: [{ at: definition.name!, message: 'The enum' }],
      fixes: () => (near.fixes.length > 0 ? near.fixes : others()),
    },
  );
}

export const defaultValueCheck: Check = {
  rules: [outOfRange, unknownVariant],
  definition(definition, context) {
    for (const owner of itemsWithDefaults(definition)) {
      const type = valueType(context.model, owner);
      if (type?.kind === 'named' && hasVariants(type.definition))
        checkVariant(owner, type.definition, context);
      if (
        type?.kind === 'builtin' &&
        owner.default!.kind === 'integer' &&
        BUILTIN_TYPES.get(type.name)!.integer
      )
        checkRange(owner, type.name, context);
    }
  },
};
