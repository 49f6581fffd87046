/** What other languages write after the arguments: `-> T` and `throws E`. */
import { inNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { addAttribute, replace } from '../../syntax/edits';
import { hasAttribute } from '../../syntax/queries';
import { after, before, cover, textOf, tokenIndexAt } from '../../syntax/spans';
import type { Edit, Member, Span } from '../../syntax/tree';
import type { CheckContext } from '../check';

const SHOP_ERROR = '[Error]\nenum ShopError { "Closed" };';

export const trailingResult: Rule = {
  code: 'trailing-result',
  group: 'udl',
  level: 'error',
  summary: 'A result type follows the arguments, as in `-> T`.',
  wrong: inNamespace('fn count() -> u32;'),
  right: inNamespace('u32 count();'),
};

export const throwsClause: Rule = {
  code: 'throws-clause',
  group: 'udl',
  level: 'error',
  summary: 'An error follows the arguments, as in `throws E`.',
  wrong: inNamespace('void open() throws ShopError;', SHOP_ERROR),
  right: inNamespace('[Throws=ShopError]\nvoid open();', SHOP_ERROR),
};

/** Takes the space before the clause too, unless that is the line break that ends a comment. */
function removeClause(clause: Span): Edit {
  const { tokens } = clause.piece;
  const previous = tokens[tokenIndexAt(tokens, clause.start) - 1];
  if (!previous || previous.kind === 'line-comment') return replace(clause, '');
  return replace(cover(after(previous), clause), '');
}

export function checkTrailingResult(member: Member, { report }: CheckContext): void {
  const { trailingResult: clause, type, name, functionKeyword } = member;
  if (!clause || !type || !name) return;
  const result = textOf(type);
  const writeResult = functionKeyword
    ? replace(functionKeyword, result)
    : replace(before(name), `${result} `);
  const edits = [writeResult, removeClause(clause)];
  const example = shown(`${result} ${name.text}(…)`);
  report(trailingResult, clause, `UDL puts the result type first: ${example}.`, {
    fixes: () => [{ title: 'Put the result type first', edits, safe: true }],
  });
}

export function checkThrowsClause(member: Member, { report }: CheckContext): void {
  const clause = member.throwsClause;
  if (!clause) return;
  const attribute = `Throws=${clause.name?.text ?? 'SomeError'}`;
  const canBeFixed = clause.name !== undefined && !hasAttribute(member, 'Throws');
  const edits = [addAttribute(member, attribute), removeClause(clause)];
  report(throwsClause, clause, `UDL names the error in an attribute: \`[${attribute}]\`.`, {
    fixes: () => (canBeFixed ? [{ title: `Change to \`[${attribute}]\``, edits, safe: true }] : []),
  });
}
