/** Keywords and `?` marks that UniFFI accepts, and that change nothing in what it generates. */
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { returnsNothing } from '../model/types';
import { remove, replace } from '../syntax/edits';
import { isMember } from '../syntax/queries';
import { after, cover, textOf, tokenIndexAt } from '../syntax/spans';
import type { Argument, Member, Name, Span } from '../syntax/tree';
import type { Check, CheckContext, FixDraft } from './check';
import { removal } from './fixes';
import { onParsedItems } from './parsed-items';

const ignoredKeyword: Rule = {
  code: 'ignored-keyword',
  group: 'lint',
  level: 'warning',
  summary: 'A keyword or a `?` has no effect.',
  explanation:
    '`optional` only introduces a default: without one the caller must still pass the argument. ' +
    'UniFFI also ignores `static` on a variant, `required` on a field that has a default, ' +
    "and a `?` after `void` or after a variant's name.",
  wrong: inNamespace('void buy(optional string coupon);'),
  right: inNamespace('void buy(optional string? coupon = null);'),
};

function reportIgnored(word: Span, why: string, fixes: FixDraft[], context: CheckContext): void {
  context.report(ignoredKeyword, word, `\`${textOf(word)}\` is ignored. ${why}`, {
    unnecessary: true,
    fixes: () => fixes,
  });
}

function checkOptional(argument: Argument, context: CheckContext): void {
  const { optionalKeyword: keyword, type, name, parent } = argument;
  if (!keyword || argument.default || !type || !name) return;
  const addMark = type.optional ? [] : [replace(after(type), '?')];
  const removeKeyword = removal('`optional`', keyword);
  if (parent.kind === 'variant') {
    const makeOptional = { title: 'Make the type optional', edits: [remove(keyword), ...addMark] };
    const fixes = type.optional ? [removeKeyword] : [makeOptional, removeKeyword];
    reportIgnored(keyword, 'A field that may be absent has a type ending in `?`.', fixes, context);
  } else {
    const edits = [...addMark, replace(after(name), ' = null')];
    const fixes = [{ title: 'Default to `null`', edits }, removeKeyword];
    const why = 'Without a default, the caller must still pass this argument.';
    reportIgnored(keyword, why, fixes, context);
  }
}

function checkModifier(member: Member, context: CheckContext): void {
  const [word] = member.modifiers;
  if (word?.text === 'static' && member.kind === 'variant') {
    const fix = removal('`static`', word, { safe: true });
    reportIgnored(word, 'It means nothing on a variant.', [fix], context);
  }
  if (word?.text === 'required' && member.default) {
    const fix = removal('`required`', word);
    reportIgnored(word, 'A field with a default can be left out.', [fix], context);
  }
}

function checkMarkAfter(word: Name, why: string, context: CheckContext): void {
  const { tokens } = word.piece;
  const mark = tokens[tokenIndexAt(tokens, word.end)];
  if (word.quoted || mark?.kind !== '?') return;
  const fix = { title: 'Remove `?`', edits: [replace(cover(after(word), mark), '')], safe: true };
  reportIgnored(mark, why, [fix], context);
}

function checkMember(member: Member, context: CheckContext): void {
  checkModifier(member, context);
  if (member.kind === 'variant' && member.name)
    checkMarkAfter(member.name, 'A variant cannot be optional.', context);
  else if (member.type?.optional && returnsNothing(member))
    checkMarkAfter(member.type.name, 'The function returns nothing.', context);
}

export const ignoredKeywordCheck: Check = {
  rules: [ignoredKeyword],
  ...onParsedItems((item, context) => {
    if (item.kind === 'argument') checkOptional(item, context);
    else if (isMember(item)) checkMember(item, context);
  }),
};
