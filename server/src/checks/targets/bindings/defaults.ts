/** Defaults that are sound in UDL and that one language cannot take as UniFFI writes them. */
import { BUILTIN_TYPES } from '../../../language/builtin-types';
import { shoutySnakeCase, upperCamelCase } from '../../../language/naming';
import { BARE_POINTS, misreadInString, type Misreading } from '../../../language/target-literals';
import { LANGUAGES, TARGET_TITLES, type Language } from '../../../language/targets';
import { release, shortVersion } from '../../../language/versions';
import { categoryOf, hasVariants } from '../../../model/types';
import { configuredName, isExcluded } from '../../../project/uniffi-config';
import { replace } from '../../../syntax/edits';
import type { Argument, Definition, Literal, Member, Span } from '../../../syntax/tree';
import { changeTo, shown, withoutDefault } from '../../fixes';
import type { Check, CheckContext, FixDraft } from '../../rule';
import { integerValue } from '../../udl/defaults';
import { withNamespace } from '../../udl/udl-rule';
import { renameFixes } from '../names/rename-fixes';
import { isFlat, itemsWithDefaults, valueType, variantsByName } from '../questions';
import { ruleFamily } from '../target-rule';

const item = (field: string): string => withNamespace(`dictionary Item {\n  ${field};\n};`);
const backslash = {
  wrong: item('string path = "C:\\users"'),
  right: item('string path = "C:\\\\users"'),
};
const copied = "UniFFI copies a default's text into the bindings unchanged.";
const ofEnums = 'A variant can be a default only if its enum has no fields and is no error.';

const rules = ruleFamily(
  'default-value',
  title => `${title} cannot take a default as UniFFI writes it.`,
  {
    kotlin: {
      ...backslash,
      explanation:
        `${copied} Kotlin refuses unknown escapes, line breaks, \`1.\` and the lowest \`i64\`, ` +
        `and reads \`$name\` as a template. ${ofEnums}`,
    },
    swift: {
      ...backslash,
      evidence: 'reading',
      explanation: `${copied} Swift refuses unknown escapes, line breaks, \`1.\` and \`.5\`. A variant with fields is no value.`,
    },
    python: {
      ...backslash,
      explanation:
        `${copied} Python refuses line breaks and a malformed \`\\u\`, \`\\x\` or \`\\N\`. ` +
        `${ofEnums} From UniFFI 0.32 the enum's name must be in UpperCamelCase, without runs of capitals.`,
    },
    ruby: {
      ...backslash,
      explanation: `${copied} Ruby refuses \`1.\`, \`.5\` and a malformed \`\\u\` or \`\\x\`, and runs \`#{…}\`. ${ofEnums}`,
    },
  },
);

const PYTHON_KEEPS_ENUM_SPELLING_SINCE = release(32);

interface Fault {
  readonly span?: Span;
  readonly message: string;
  readonly fixes?: () => FixDraft[];
}

function stringFault(literal: Literal, language: Language): Fault | undefined {
  const all = misreadInString(literal.text, language);
  const [first] = all;
  if (!first) return undefined;
  const title = TARGET_TITLES[language];
  const spanOf = ({ index, length }: Misreading): Span => ({
    piece: literal.piece,
    start: literal.start + 1 + index,
    end: literal.start + 1 + index + length,
  });
  const rewrite = (fix: string, text: string) => (): FixDraft[] => [
    {
      title: fix,
      edits: all.filter(each => each.kind === first.kind).map(each => replace(spanOf(each), text)),
    },
  ];
  const lead = `UniFFI copies this string into ${title} as it is`;
  if (first.kind === 'line-break')
    return {
      message: `${lead}, where it cannot run over lines. Write \`\\n\`.`,
      fixes: rewrite('Write the line breaks as `\\n`', '\\n'),
    };
  if (first.kind === 'interpolation')
    return {
      span: spanOf(first),
      message: `${lead}, where \`${literal.text[first.index]}\` starts an expression.`,
    };
  return {
    span: spanOf(first),
    message: `${lead}, where this is no valid escape. For a backslash, write \`\\\\\`.`,
    fixes: rewrite('Double the backslashes', '\\\\'),
  };
}

function floatFault(literal: Literal, language: Language): Fault | undefined {
  const allowed = BARE_POINTS[language];
  if (
    (allowed.leading || !/^-?\./.test(literal.text)) &&
    (allowed.trailing || !/\.(?!\d)/.test(literal.text))
  )
    return undefined;
  const whole = literal.text.replace(/^(-?)\./, '$10.').replace(/\.(?!\d)/, '.0');
  return {
    message: `${TARGET_TITLES[language]} needs a digit on each side of the point: ${shown(whole)}.`,
    fixes: () => [changeTo(literal, whole, true)],
  };
}

/** Kotlin reads the digits before the sign, and they do not fit. */
function lowestLongFault(literal: Literal): Fault | undefined {
  const { min } = BUILTIN_TYPES.get('i64')!.integer!;
  if (integerValue(literal.text) !== min) return undefined;
  return {
    message: 'Kotlin has no literal for the lowest `i64`.',
    fixes: () => [changeTo(literal, String(min + 1n))],
  };
}

function variantFault(
  literal: Literal,
  definition: Definition,
  language: Language,
  context: CheckContext,
): Fault | undefined {
  const variant = variantsByName(definition).get(literal.text);
  const name = definition.name!.text;
  if (!variant) return undefined;
  const isError = categoryOf(definition) === 'error';
  if (isFlat(definition) && !isError) {
    const misspelt =
      language === 'python' &&
      context.version >= PYTHON_KEEPS_ENUM_SPELLING_SINCE &&
      upperCamelCase(name) !== name;
    if (!misspelt || configuredName(context.project, language, definition) !== undefined)
      return undefined;
    const message =
      `From UniFFI ${shortVersion(PYTHON_KEEPS_ENUM_SPELLING_SINCE)} the Python bindings write this default with ${shown(name)}, ` +
      `but name the class ${shown(upperCamelCase(name))}.`;
    return {
      message,
      fixes: () => renameFixes(context, definition, { suggestions: [upperCamelCase(name)] }),
    };
  }
  // Kotlin names the variant as it would a plain enum's, which for `A` happens to be right.
  const spelt =
    language === 'swift' ||
    (language === 'kotlin' && shoutySnakeCase(literal.text) === upperCamelCase(literal.text));
  if (spelt && !isError && variant.arguments.length === 0) return undefined;
  return {
    message:
      `In ${TARGET_TITLES[language]}, UniFFI cannot write a default for ${isError ? 'an error' : 'an enum that has fields'}, ` +
      `such as ${shown(name)}.`,
  };
}

function faultOf(
  owner: Member | Argument,
  language: Language,
  context: CheckContext,
): Fault | undefined {
  const literal = owner.default!;
  const type = valueType(context.model, owner);
  if (type?.kind === 'named')
    return literal.kind === 'string' && hasVariants(type.definition)
      ? variantFault(literal, type.definition, language, context)
      : undefined;
  if (type?.kind !== 'builtin') return undefined;
  if (literal.kind === 'string' && type.name === 'string') return stringFault(literal, language);
  if (literal.kind === 'float' && (type.name === 'f32' || type.name === 'f64'))
    return floatFault(literal, language);
  return literal.kind === 'integer' && type.name === 'i64' && language === 'kotlin'
    ? lowestLongFault(literal)
    : undefined;
}

/** Of the bindings for a callback interface, only Kotlin's and Python's repeat its defaults. */
const writesDefaults = (language: Language, definition: Definition): boolean =>
  definition.kind !== 'callback' || language === 'kotlin' || language === 'python';

export const bindingDefaultCheck: Check = {
  rules: Object.values(rules),
  definition(definition, context) {
    for (const owner of itemsWithDefaults(definition)) {
      for (const language of LANGUAGES) {
        const fault =
          context.isActive(rules[language]) && writesDefaults(language, definition)
            ? faultOf(owner, language, context)
            : undefined;
        if (!fault || isExcluded(context.project, language, owner)) continue;
        context.report(rules[language], fault.span ?? owner.default!, fault.message, {
          fixes: () => [...(fault.fixes?.() ?? []), withoutDefault(owner)],
        });
      }
    }
  },
};
