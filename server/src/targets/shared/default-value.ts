/** Defaults that UniFFI accepts, and that one language cannot take as UniFFI writes them. */
import {
  isBuiltin,
  isCertain,
  isFloat,
  resolveAs,
  type Anchor,
  type EnumType,
  type Origin,
  type Variant,
} from '../../api';
import {
  withTitle,
  type ApiCheck,
  type ApiCheckContext,
  type ApiFix,
} from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule, Severity } from '../../diagnostics/rule';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';
import type { Version } from '../../uniffi/versions';
import { misfitOf, type MisfitKind } from './default-misfits';
import { defaultsIn, isTupleField, variantsByName, type Default } from './defaults';
import { misreadings, type StringSyntax } from './string-literals';

export const DEFAULT_VALUE_EXAMPLES = {
  wrong: withNamespace('dictionary Item {\n  string path = "C:\\users";\n};'),
  right: withNamespace('dictionary Item {\n  string path = "C:\\\\users";\n};'),
};
export const DEFAULTS_ARE_COPIED = "UniFFI copies a default's text into the bindings unchanged.";
export const ONLY_FLAT_VARIANTS =
  'A variant can be a default only if its enum has no fields and is no error.';

export const MACRO_DEFAULTS =
  'In a proc-macro, a `"` in a string is not escaped, `[]` is a list and no `Vec<u8>`, and a bare ' +
  '`default` fails for an enum, a time, and a record or an object that needs arguments.';

/** For a language whose tuple variants take every value, whatever its default. */
export function tupleDefaultProblem(
  { owner }: Default,
  language: Language,
): DefaultProblem | undefined {
  if (!isTupleField(owner)) return undefined;
  return {
    message:
      `The ${TARGET_TITLES[language]} bindings leave out the default of a tuple field. ` +
      'Give the fields names.',
    severity: 'warning',
  };
}

export interface DefaultProblem {
  /** Where it is only a part of the default. */
  readonly anchor?: Anchor;
  readonly message: string;
  /** In place of the rule's level. */
  readonly severity?: Severity;
  readonly fixes?: () => ApiFix[];
}

export interface DefaultValueOptions {
  readonly rule: Rule;
  readonly language: Language;
  readonly strings: StringSyntax;
  /** Whether a float may lack the digits before, or after, its point. */
  readonly allowsLeadingPoint: boolean;
  readonly allowsTrailingPoint: boolean;
  /** Whether the bindings of a callback interface repeat its defaults. */
  readonly writesCallbackDefaults: boolean;
  /** For a variant that has no fields, in an enum where others do. */
  readonly canWriteUnitVariant?: (variant: Variant) => boolean;
  readonly flatEnumProblem?: (
    type: EnumType,
    context: ApiCheckContext,
  ) => DefaultProblem | undefined;
  readonly integerProblem?: (integer: bigint, entry: Default) => DefaultProblem | undefined;
  /** The bindings leave out the defaults of a tuple variant's fields. */
  readonly ignoresTupleDefaults?: boolean;
  /** What only this language cannot take. It is asked if nothing else is wrong. */
  readonly otherProblem?: (entry: Default, context: ApiCheckContext) => DefaultProblem | undefined;
  /** Whether the language fails on such a default of the proc-macros. */
  readonly failsOnMisfit?: (kind: MisfitKind, version: Version) => boolean;
  /** Whether the bindings fail on the default, or leave it out, whatever its value. */
  readonly placeProblem?: (entry: Default, context: ApiCheckContext) => DefaultProblem | undefined;
}

function stringProblem(
  content: string,
  origin: Origin,
  { language, strings }: DefaultValueOptions,
): DefaultProblem | undefined {
  const all = misreadings(content, strings);
  const [first] = all;
  if (!first) return undefined;
  const replaceAll = (title: string, text: string): ApiFix[] => {
    const alike = all.filter(({ kind }) => kind === first.kind);
    const replacements = alike.map(({ start, end }) => ({ start, end, text }));
    return withTitle(title, origin.fixesFor({ kind: 'edit-default', replacements }));
  };
  const lead = `UniFFI copies this string into ${TARGET_TITLES[language]} as it is`;
  switch (first.kind) {
    case 'line-break':
      return {
        message: `${lead}, where it cannot run over lines. Write \`\\n\`.`,
        fixes: () => replaceAll('Write the line breaks as `\\n`', '\\n'),
      };
    case 'quote':
      return {
        message: `${lead}, where a \`"\` ends it. Put a backslash before each.`,
        fixes: () => replaceAll('Escape the quotes for the bindings', '\\"'),
      };
    case 'interpolation':
      return {
        anchor: origin.default(first),
        message: `${lead}, where \`${content.charAt(first.start)}\` starts an expression.`,
      };
    case 'escape':
      return {
        anchor: origin.default(first),
        message: `${lead}, where this is no valid escape. For a backslash, write \`\\\\\`.`,
        fixes: () => replaceAll('Double the backslashes', '\\\\'),
      };
  }
}

const LEADING_POINT = /(?<=^-?)\./;
const TRAILING_POINT = /\.(?!\d)/;

function floatProblem(
  written: string,
  origin: Origin,
  options: DefaultValueOptions,
): DefaultProblem | undefined {
  const startsBadly = !options.allowsLeadingPoint && LEADING_POINT.test(written);
  const endsBadly = !options.allowsTrailingPoint && TRAILING_POINT.test(written);
  if (!startsBadly && !endsBadly) return undefined;
  const digits = written.replace(LEADING_POINT, '0.').replace(TRAILING_POINT, '.0');
  const title = TARGET_TITLES[options.language];
  return {
    message: `${title} needs a digit on each side of the point: ${shown(digits)}.`,
    fixes: () =>
      origin
        .fixesFor({ kind: 'set-default', value: { kind: 'float', digits } })
        .map(fix => ({ ...fix, safe: true })),
  };
}

function variantProblem(
  variant: Variant,
  options: DefaultValueOptions,
  context: ApiCheckContext,
): DefaultProblem | undefined {
  const type = variant.parent;
  if (type.kind === 'enum') {
    if (type.isFlat) return options.flatEnumProblem?.(type, context);
    if (variant.fields.length === 0 && options.canWriteUnitVariant?.(variant)) return undefined;
  }
  const what = type.kind === 'error' ? 'an error' : 'an enum that has fields';
  return {
    message:
      `In ${TARGET_TITLES[options.language]}, UniFFI cannot write a default for ${what}, ` +
      `such as ${shown(type.name)}.`,
  };
}

function misfitProblem(
  { owner, value }: Default,
  { language, failsOnMisfit }: DefaultValueOptions,
  { api, version }: ApiCheckContext,
): DefaultProblem | undefined {
  const misfit = misfitOf(api, language, owner);
  if (!misfit || !failsOnMisfit?.(misfit.kind, version)) return undefined;
  const isOnlyUnwrapped = misfit.kind === 'missing-some' && value.kind !== 'unresolved';
  return {
    message: `This default fails in ${TARGET_TITLES[language]}. ${misfit.message}`,
    fixes: () => (isOnlyUnwrapped ? owner.origin.fixesFor({ kind: 'set-default', value }) : []),
  };
}

function problemWith(
  entry: Default,
  options: DefaultValueOptions,
  context: ApiCheckContext,
): DefaultProblem | undefined {
  const { owner, value } = entry;
  // From Rust, a custom type takes the literals of the type that it is passed as.
  const type = resolveAs(context.api, entry.type, ['custom'])?.type ?? entry.type;
  if (value.kind === 'string' && isBuiltin(type, 'string'))
    return stringProblem(value.content, owner.origin, options);
  if (value.kind === 'float' && isFloat(type))
    return floatProblem(value.digits, owner.origin, options);
  if (value.kind === 'integer') return options.integerProblem?.(value.value, entry);
  if (value.kind !== 'variant') return undefined;
  const enumType = resolveAs(context.api, entry.type, ['enum', 'error']);
  const variant = enumType && variantsByName(enumType).get(value.name);
  return variant && isCertain(variant) ? variantProblem(variant, options, context) : undefined;
}

export function defaultValueCheck(options: DefaultValueOptions): ApiCheck {
  const { rule, language } = options;
  return {
    rules: [rule],
    definition(definition, context) {
      if (definition.kind === 'callback' && !options.writesCallbackDefaults) return;
      for (const entry of defaultsIn(definition)) {
        if (options.ignoresTupleDefaults && isTupleField(entry.owner)) continue;
        const problem =
          options.placeProblem?.(entry, context) ??
          misfitProblem(entry, options, context) ??
          problemWith(entry, options, context) ??
          options.otherProblem?.(entry, context);
        if (!problem || context.api.viewFor(language).isExcluded(entry.owner)) continue;
        const { origin } = entry.owner;
        context.report(rule, problem.anchor ?? origin.default(), problem.message, {
          severity: problem.severity,
          fixes: () => [
            ...(problem.fixes?.() ?? []),
            ...origin.fixesFor({ kind: 'remove-default' }),
          ],
        });
      }
    },
  };
}
