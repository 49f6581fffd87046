/** The fixes that many rules about UDL offer. */
import { nearest } from '../../base/spelling';
import { spellingHint } from '../../diagnostics/messages';
import { remove, removeAttribute, replace } from '../syntax/edits';
import type { FixOptions } from '../syntax/faults';
import { after, cover } from '../syntax/spans';
import type { Argument, Attribute, Edit, Item, Member, Name, Span } from '../syntax/tree';
import type { FixDraft } from './check';

export const changeTo = (span: Span, text: string, options?: FixOptions): FixDraft => ({
  title: `Change to \`${text}\``,
  edits: [replace(span, text)],
  safe: options?.safe ?? false,
});

/** `what` completes the title "Remove …". */
export const removal = (what: string, span: Span, options?: FixOptions): FixDraft => ({
  title: `Remove ${what}`,
  edits: [remove(span)],
  safe: options?.safe ?? false,
});

export const attributeRemoval = (
  item: Item,
  attribute: Attribute,
  options?: FixOptions,
): FixDraft => ({
  title: `Remove \`${attribute.name.text}\``,
  edits: [removeAttribute(item, attribute)],
  safe: options?.safe ?? false,
});

export function withoutDefault(owner: Member | Argument): FixDraft {
  const edits: Edit[] = [];
  if (owner.name && owner.default) edits.push(replace(cover(after(owner.name), owner.default), ''));
  if (owner.kind === 'argument' && owner.optionalKeyword) edits.push(remove(owner.optionalKeyword));
  return { title: 'Remove the default', edits };
}

export interface SpellingSuggestions {
  /** What to add to the message. Empty if no candidate is near. */
  readonly hint: string;
  readonly fixes: readonly FixDraft[];
}

function withoutQuotes(name: Name): Span {
  if (!name.quoted) return name;
  const start = name.start + '"'.length;
  return { piece: name.piece, start, end: start + name.text.length };
}

/** For a name that may be a misspelling of one of the candidates. */
export function suggestSpelling(name: Name, candidates: Iterable<string>): SpellingSuggestions {
  const near = nearest(name.text, candidates);
  const fixes = near.map(candidate => changeTo(withoutQuotes(name), candidate));
  return { hint: spellingHint(near), fixes };
}
