/**
 * What `// udl-ignore: code, code` says, in any language. Each front end decides what it covers.
 */
import type { Rule } from './rule';
import type { RuleBook } from './rule-book';
import { unusedIgnore } from './tool-rules';

const DIRECTIVE = /^(\/\/\s*udl-ignore:\s*)([\w-]+(?:\s*,\s*[\w-]+)*)/;

export interface IgnoreDirective {
  /** The text up to the first code. */
  readonly prefix: string;
  readonly codes: readonly string[];
  /** The text after the last code. */
  readonly reason: string;
}

export function parseDirective(comment: string): IgnoreDirective | undefined {
  const match = DIRECTIVE.exec(comment);
  if (!match) return undefined;
  const [directive, prefix = '', codeList = ''] = match;
  return { prefix, codes: codeList.split(/\s*,\s*/), reason: comment.slice(directive.length) };
}

/** UniFFI refuses a file with a `udl` fault whatever its comments say. */
export const canIgnore = (rule: Rule): boolean =>
  rule.group !== 'udl' && rule.group !== 'config' && rule !== unusedIgnore;

/** What to say of a code that silences nothing. Undefined where it may be needed elsewhere. */
export function whyUnused(
  code: string,
  isActive: (rule: Rule) => boolean,
  ruleBook: RuleBook,
): string | undefined {
  const rule = ruleBook.find(code);
  if (!rule) return ruleBook.unknownCodeMessage(code);
  if (!canIgnore(rule)) return `\`${code}\` cannot be ignored with a comment.`;
  // The rule may apply with other targets or settings, or once the crate's Rust has been read.
  if (!isActive(rule) || rule.group === 'rust') return undefined;
  return `Nothing here gets \`${code}\`, so this comment is not needed.`;
}

/** The comment without one of its codes. Undefined if nothing is left of it. */
export function commentWithout(
  { prefix, codes, reason }: IgnoreDirective,
  code: string,
): string | undefined {
  const others = codes.filter(other => other !== code);
  if (others.length > 0) return prefix + others.join(', ') + reason;
  return reason.trim() === '' ? undefined : `//${reason}`;
}
