/**
 * `// udl-ignore: code, code` silences findings on the item below it, or on its own line if it
 * follows code.
 */
import {
  canIgnore,
  commentWithout,
  parseDirective,
  whyUnused,
  type IgnoreDirective,
} from '../../diagnostics/ignore-directive';
import type { Rule } from '../../diagnostics/rule';
import type { RuleBook } from '../../diagnostics/rule-book';
import { unusedIgnore } from '../../diagnostics/tool-rules';
import { remove, replace, withDocs } from '../syntax/edits';
import { endOfLine } from '../syntax/patterns';
import { itemsOf } from '../syntax/queries';
import { before, indentOf, isComment, tokenIndexAt } from '../syntax/spans';
import type { Edit, Item, Piece, Span, Token } from '../syntax/tree';
import type { CheckContext, FixDraft, PieceFinding } from './check';

interface IgnoreComment extends IgnoreDirective {
  readonly token: Token;
}

function parseIgnoreComment(token: Token): IgnoreComment | undefined {
  const directive = token.kind === 'line-comment' ? parseDirective(token.text) : undefined;
  return directive && { ...directive, token };
}

const itemsIn = (piece: Piece): Item[] => piece.definitions.flatMap(itemsOf);

const startsLine = (span: Span): boolean => indentOf(span) !== undefined;

/** Of several items that start at one offset, this has the outermost. */
function itemsByStart(piece: Piece): Map<number, Item> {
  const byStart = new Map<number, Item>();
  for (const item of itemsIn(piece)) {
    if (!byStart.has(item.start)) byStart.set(item.start, item);
  }
  return byStart;
}

function firstCodeAfter({ piece: { tokens }, end }: Token): Token | undefined {
  for (let index = tokenIndexAt(tokens, end); index < tokens.length; index++) {
    const token = tokens[index];
    if (token && !isComment(token)) return token;
  }
  return undefined;
}

/** A comment silences the findings that start in this span. */
function scopeOf(comment: Token, items: ReadonlyMap<number, Item>): Span {
  const { piece } = comment;
  if (!startsLine(comment)) {
    const lineStart = piece.text.lastIndexOf('\n', comment.start) + 1;
    return { piece, start: lineStart, end: comment.start };
  }
  const next = firstCodeAfter(comment) ?? comment;
  const item = items.get(next.start);
  // The item's docstring may be above the comment.
  const start = Math.min(item?.docs[0]?.start ?? Infinity, comment.end);
  const end = Math.max(item?.end ?? 0, endOfLine(piece.text, next.start));
  return { piece, start, end };
}

function isSilenced(
  { rule, span }: Pick<PieceFinding, 'rule' | 'span'>,
  code: string,
  scope: Span,
): boolean {
  const startsInScope = scope.start <= span.start && span.start <= scope.end;
  return rule.code === code && canIgnore(rule) && startsInScope;
}

function removeCode(comment: IgnoreComment, code: string): Edit {
  const rest = commentWithout(comment, code);
  if (rest !== undefined) return replace(comment.token, rest);
  return { ...remove(comment.token), dropsComment: true };
}

function reportUnusedCode(
  comment: IgnoreComment,
  code: string,
  context: CheckContext,
  ruleBook: RuleBook,
): void {
  // A syntax error may be all that keeps the finding away.
  if (comment.token.piece.faults.length > 0) return;
  const message = whyUnused(code, context.isActive, ruleBook);
  if (message === undefined) return;
  context.report(unusedIgnore, comment.token, message, {
    unnecessary: true,
    fixes: () => [{ title: `Stop ignoring \`${code}\``, edits: [removeCode(comment, code)] }],
  });
}

/** Takes the silenced findings out of `findings`, and reports each code that silences none. */
export function applyIgnores(
  piece: Piece,
  findings: PieceFinding[],
  context: CheckContext,
  ruleBook: RuleBook,
): void {
  if (!piece.text.includes('udl-ignore')) return;
  const items = itemsByStart(piece);
  const silenced = new Set<PieceFinding>();
  for (const token of piece.tokens) {
    const comment = parseIgnoreComment(token);
    if (!comment) continue;
    const scope = scopeOf(token, items);
    for (const code of comment.codes) {
      const matching = findings.filter(finding => isSilenced(finding, code, scope));
      for (const finding of matching) silenced.add(finding);
      if (matching.length === 0) reportUnusedCode(comment, code, context, ruleBook);
    }
  }
  const kept = findings.filter(finding => !silenced.has(finding));
  findings.splice(0, findings.length, ...kept);
}

/** For a finding that is made outside the checks of its piece. */
export function isIgnored(rule: Rule, span: Span): boolean {
  const { piece } = span;
  if (!piece.text.includes('udl-ignore')) return false;
  const items = itemsByStart(piece);
  return piece.tokens.some(token =>
    parseIgnoreComment(token)?.codes.some(code =>
      isSilenced({ rule, span }, code, scopeOf(token, items)),
    ),
  );
}

/** The comment goes between an item's docstring and its attributes, which UniFFI always allows. */
export function ignoreFix(rule: Rule, span: Span): FixDraft | undefined {
  if (!canIgnore(rule)) return undefined;
  const holdsSpan = (item: Item): boolean =>
    withDocs(item).start <= span.start && span.start < item.end;
  const outermostFirst = itemsIn(span.piece).filter(holdsSpan);
  const item = outermostFirst.findLast(startsLine) ?? outermostFirst[0];
  if (!item) return undefined;
  const comment = `// udl-ignore: ${rule.code}\n`;
  const indent = indentOf(item);
  const text = indent === undefined ? `\n${comment}` : comment + indent;
  return { title: `Ignore \`${rule.code}\` here`, edits: [replace(before(item), text)] };
}
