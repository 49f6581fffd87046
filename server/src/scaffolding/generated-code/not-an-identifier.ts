/** Names that UniFFI's parser takes and Rust does not. */
import { certainElementsOf, isTypeDefinition, type Element } from '../../api';
import { isRustName, snakeCase, upperCamelCase } from '../../base/casing';
import type { ApiCheck } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { alternativeName, renameFixes } from '../../targets/shared/rename-fixes';
import { syntaxOf } from '../../udl/lowering';
import { declaredName } from '../../udl/model/references';
import { definitionOf } from '../../udl/syntax/queries';

const notAnIdentifier: Rule = {
  code: 'not-an-identifier',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A name is not one that Rust can spell.',
  explanation:
    'UniFFI allows `-` in a name, a digit at its start, and any text as a variant, and puts the ' +
    'name into the scaffolding as it is. It escapes keywords as `r#type`, which Rust does not ' +
    'allow for `self`, `Self`, `super` and `crate`.',
  wrong: withNamespace('enum Size { "extra-large" };'),
  right: withNamespace('enum Size { "ExtraLarge" };'),
};

const UNICODE_IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;
const ASCII_WORD = /^[\w-]*$/;

function problemWith({ kind, name }: Element): string | undefined {
  // The namespace only becomes the end of longer names.
  if (kind === 'namespace')
    return name.includes('-') ? 'A namespace cannot have `-` in its name' : undefined;
  if (isRustName(name)) return undefined;
  if (name === '') return 'A name cannot be empty';
  if (!UNICODE_IDENTIFIER.test(name)) return `${shown(name)} is not an identifier in Rust`;
  return ASCII_WORD.test(name)
    ? `Nothing in Rust can be called \`${name}\`, even as \`r#${name}\``
    : undefined;
}

/** A bare word with other letters is a syntax error, and near one a quote may be misplaced. */
function mayBeSyntaxError(element: Element): boolean {
  const item = syntaxOf(element);
  if (!item) return false;
  return declaredName(item)?.quoted ? definitionOf(item).broken : !ASCII_WORD.test(element.name);
}

function identifierFor(element: Element): string {
  const isTypeLike = element.kind === 'variant' || isTypeDefinition(element);
  const converted = isTypeLike ? upperCamelCase(element.name) : snakeCase(element.name);
  if (/^[A-Za-z]/.test(converted))
    return isRustName(converted) ? converted : alternativeName(element);
  if (isTypeLike) return `Value${converted}`;
  return converted === '' ? 'value' : `value_${converted}`;
}

export const notAnIdentifierCheck: ApiCheck = {
  rules: [notAnIdentifier],
  definition(definition, context) {
    for (const element of certainElementsOf(definition)) {
      const problem = problemWith(element);
      if (problem === undefined || mayBeSyntaxError(element)) continue;
      const message = `${problem}, so the scaffolding does not compile.`;
      context.report(notAnIdentifier, element.origin.head(), message, {
        fixes: () => renameFixes(context, element, { suggestions: [identifierFor(element)] }),
      });
    }
  },
};
