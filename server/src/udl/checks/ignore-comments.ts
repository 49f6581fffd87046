/** `// udl-ignore: code, code` silences findings on the item below it, or on its own line if it follows code. */
import type { Rule } from '../../diagnostics/rule';
import type { RuleBook } from '../../diagnostics/rule-book';
import { unusedIgnore } from '../../diagnostics/tool-rules';
import { remove, replace } from '../syntax/edits';
import { itemsOf } from '../syntax/queries';
import { before, indentOf, isComment, tokenIndexAt } from '../syntax/spans';
import type { Item, Piece, Span, Token } from '../syntax/tree';
import type { CheckContext, Finding, FixDraft } from './check';

const DIRECTIVE = /^(\/\/\s*udl-ignore:\s*)([\w-]+(?:\s*,\s*[\w-]+)*)/;

/** UniFFI refuses a file with a `udl` fault whatever its comments say. */
const canIgnore = (rule: Rule): boolean =>
  rule.group !== 'udl' && rule.group !== 'config' && rule !== unusedIgnore;

function firstCodeAfter({ piece: { tokens }, end }: Token): Token | undefined {
  for (let index = tokenIndexAt(tokens, end); index < tokens.length; index++) {
    const token = tokens[index];
    if (token && !isComment(token)) return token;
  }
  return undefined;
}

function scopeOf(comment: Token, items: ReadonlyMap<number, Item>): Span {
  const { piece } = comment;
  if (indentOf(comment) === undefined)
    return { piece, start: piece.text.lastIndexOf('\n', comment.start) + 1, end: comment.start };
  const next = firstCodeAfter(comment) ?? comment;
  const item = items.get(next.start);
  const lineEnd = piece.text.indexOf('\n', next.start);
  const end = Math.max(item?.end ?? 0, lineEnd < 0 ? piece.text.length : lineEnd);
  return { piece, start: Math.min(item?.docs[0]?.start ?? Infinity, comment.end), end };
}

function whyUnused(code: string, context: CheckContext, ruleBook: RuleBook): string | undefined {
  const rule = ruleBook.find(code);
  if (!rule) return ruleBook.unknownCodeMessage(code);
  if (!canIgnore(rule)) return `\`${code}\` cannot be ignored with a comment.`;
  // The rule may apply with other targets or settings, or once the crate's Rust has been read.
  return context.isActive(rule) && rule.group !== 'rust'
    ? `Nothing here gets \`${code}\`, so this comment is not needed.`
    : undefined;
}

function removeCode(comment: Token, codes: readonly string[], code: string): FixDraft {
  const [directive = '', prefix = ''] = DIRECTIVE.exec(comment.text) ?? [];
  const others = codes.filter(other => other !== code);
  const reason = comment.text.slice(directive.length);
  const text = others.length > 0 ? prefix + others.join(', ') + reason : `//${reason}`;
  return {
    title: `Stop ignoring \`${code}\``,
    edits: [
      others.length > 0 || reason.trim()
        ? replace(comment, text)
        : { ...remove(comment), dropsComment: true },
    ],
  };
}

export function applyIgnores(
  piece: Piece,
  findings: Finding[],
  context: CheckContext,
  ruleBook: RuleBook,
): void {
  if (!piece.text.includes('udl-ignore')) return;
  const items = new Map(
    piece.definitions
      .flatMap(itemsOf)
      .reverse()
      .map(item => [item.start, item]),
  );
  const ignored = new Set<Finding>();
  for (const comment of piece.tokens) {
    const codes =
      comment.kind === 'line-comment'
        ? DIRECTIVE.exec(comment.text)?.[2]?.split(/\s*,\s*/)
        : undefined;
    if (!codes) continue;
    const scope = scopeOf(comment, items);
    for (const code of codes) {
      const hits = findings.filter(
        ({ rule, span }) =>
          rule.code === code &&
          canIgnore(rule) &&
          span.start >= scope.start &&
          span.start <= scope.end,
      );
      for (const hit of hits) ignored.add(hit);
      const why =
        hits.length === 0 && piece.faults.length === 0
          ? whyUnused(code, context, ruleBook)
          : undefined;
      if (why)
        context.report(unusedIgnore, comment, why, {
          unnecessary: true,
          fixes: () => [removeCode(comment, codes, code)],
        });
    }
  }
  findings.splice(0, findings.length, ...findings.filter(finding => !ignored.has(finding)));
}

/** The comment goes between an item's docstring and its attributes: the one place that UniFFI always allows. */
export function ignoreFix(rule: Rule, span: Span): FixDraft | undefined {
  if (!canIgnore(rule)) return undefined;
  const around = span.piece.definitions
    .flatMap(itemsOf)
    .filter(item => (item.docs[0] ?? item).start <= span.start && span.start < item.end);
  const item = around.findLast(candidate => indentOf(candidate) !== undefined) ?? around[0];
  if (!item) return undefined;
  const indent = indentOf(item);
  const text = `${indent === undefined ? '\n' : ''}// udl-ignore: ${rule.code}\n${indent ?? ''}`;
  return { title: `Ignore \`${rule.code}\` here`, edits: [replace(before(item), text)] };
}
