/** Names that UniFFI's parser takes and Rust does not. */
import { snakeCase, upperCamelCase } from '../../../language/naming';
import { declaredName } from '../../../model/references';
import { isRustName } from '../../../rust/spelling';
import { isDefinition } from '../../../syntax/queries';
import type { Item, Name } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check } from '../../rule';
import { withNamespace } from '../../udl/udl-rule';
import { soundItems } from '../questions';
import { acceptedRule } from '../target-rule';
import { renameFixes } from './rename-fixes';
import { plainerName } from './spelling';

const notAnIdentifier = acceptedRule(
  'rust',
  'not-an-identifier',
  'A name is not one that Rust can spell.',
  withNamespace('enum Size { "extra-large" };'),
  withNamespace('enum Size { "ExtraLarge" };'),
  {
    explanation:
      'UniFFI allows `-` in a name, a digit at its start, and any text as a variant, and puts the name into the scaffolding as it is. ' +
      'It escapes keywords as `r#type`, which Rust does not allow for `self`, `Self`, `super` and `crate`.',
  },
);

const IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;
const PLAIN = /^[\w-]*$/;

function faultOf(item: Item, { text, quoted }: Name): string | undefined {
  // The namespace only becomes the end of longer names.
  if (item.kind === 'namespace')
    return text.includes('-') ? 'A namespace cannot have `-` in its name' : undefined;
  // A bare word with other letters is a syntax error already.
  if (isRustName(text) || (!quoted && !PLAIN.test(text))) return undefined;
  if (IDENTIFIER.test(text))
    return PLAIN.test(text)
      ? `Nothing in Rust can be called \`${text}\`, even as \`r#${text}\``
      : undefined;
  return text === '' ? 'A name cannot be empty' : `${shown(text)} is not an identifier in Rust`;
}

function respelt(item: Item, name: string): string {
  const isTypeLike = item.kind === 'variant' || (isDefinition(item) && item.kind !== 'namespace');
  const converted = isTypeLike ? upperCamelCase(name) : snakeCase(name);
  if (!/^[A-Za-z]/.test(converted))
    return isTypeLike ? `Value${converted}` : `value_${converted}`.replace(/_$/, '');
  return isRustName(converted) ? converted : plainerName(item);
}

export const identifierCheck: Check = {
  rules: [notAnIdentifier],
  definition(definition, context) {
    for (const item of soundItems(definition)) {
      const name = declaredName(item);
      const fault = name && faultOf(item, name);
      if (!fault || (name.quoted && definition.broken)) continue;
      context.report(notAnIdentifier, name, `${fault}, so the scaffolding does not compile.`, {
        fixes: () => renameFixes(context, item, { suggestions: [respelt(item, name.text)] }),
      });
    }
  },
};
