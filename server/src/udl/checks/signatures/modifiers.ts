/** Words before a member's type that come from WebIDL or from another language. */
import { FOREIGN_ASYNC_MODIFIERS, FOREIGN_MODIFIERS, WEBIDL_MODIFIERS } from '../../foreign-words';
import { addAttribute, remove, replace, withTrailingSpace } from '../../syntax/edits';
import { hasAttribute, isCallable } from '../../syntax/queries';
import { after } from '../../syntax/spans';
import type { Edit, Member, Token, TypeNode } from '../../syntax/tree';
import type { CheckContext } from '../check';
import { removal } from '../fixes';
import { foreignKeyword, unsupportedWebIdl } from '../syntax-rules';
import { reportStaticMethod } from './static-method';

/** UniFFI ignores a lone `static` on a variant. */
const isIgnoredStatic = (member: Member, word: Token): boolean =>
  word.text === 'static' && member.kind === 'variant' && member.modifiers[0] === word;

function reportWebIdlModifier(word: Token, { report }: CheckContext): void {
  report(unsupportedWebIdl, word, `UniFFI does not support \`${word.text}\` here.`, {
    fixes: () => [removal(`\`${word.text}\``, word)],
  });
}

function asyncAttributeEdits(member: Member, word: Token): Edit[] {
  if (hasAttribute(member, 'Async')) return [remove(word)];
  const isAloneOnLine = withTrailingSpace(word).start < member.start;
  return isAloneOnLine ? [replace(word, '[Async]')] : [addAttribute(member, 'Async'), remove(word)];
}

function reportAsyncKeyword(member: Member, word: Token, { report }: CheckContext): void {
  const message = `UDL has no \`${word.text}\` keyword. Write the attribute \`[Async]\`.`;
  const fix = {
    title: 'Change to `[Async]`',
    edits: asyncAttributeEdits(member, word),
    safe: true,
  };
  report(foreignKeyword, word, message, { fixes: () => [fix] });
}

function reportForeignModifier(word: Token, { report }: CheckContext): void {
  report(foreignKeyword, word, `UDL has no \`${word.text}\` keyword.`, {
    fixes: () => [removal(`\`${word.text}\``, word, { safe: true })],
  });
}

function reportOptionalMember(
  member: Member,
  type: TypeNode,
  word: Token,
  { report }: CheckContext,
): void {
  const canBeLeftOutAlready = type.optional || member.default !== undefined;
  const fix = canBeLeftOutAlready
    ? removal('`optional`', word)
    : { title: 'Make the type optional', edits: [remove(word), replace(after(type), '?')] };
  const message =
    'Only arguments take `optional`. A field that may be absent has a type ending in `?`.';
  report(foreignKeyword, word, message, { fixes: () => [fix] });
}

export function checkModifier(member: Member, word: Token, context: CheckContext): void {
  const { text } = word;
  if (isIgnoredStatic(member, word)) return;
  if (text === 'static' && member.kind === 'method') {
    reportStaticMethod(member, word, context);
  } else if (WEBIDL_MODIFIERS.has(text)) {
    reportWebIdlModifier(word, context);
  } else if (FOREIGN_ASYNC_MODIFIERS.has(text) && isCallable(member)) {
    reportAsyncKeyword(member, word, context);
  } else if (FOREIGN_MODIFIERS.has(text)) {
    reportForeignModifier(word, context);
  } else if (text === 'optional' && member.type) {
    reportOptionalMember(member, member.type, word, context);
  }
}
