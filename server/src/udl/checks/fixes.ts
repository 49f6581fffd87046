/** The fixes that many rules about UDL offer. */
import { nearest } from '../../base/spelling';
import { spellingHint } from '../../diagnostics/messages';
import { remove, replace } from '../syntax/edits';
import { after, cover } from '../syntax/spans';
import type { Argument, Edit, Member, Name, Span } from '../syntax/tree';
import type { FixDraft } from './check';

export { shown } from '../../diagnostics/messages';

export const changeTo = (span: Span, text: string, safe = false): FixDraft => ({
  title: `Change to \`${text}\``,
  edits: [replace(span, text)],
  safe,
});

export const removal = (what: string, span: Span, safe = false): FixDraft => ({
  title: `Remove ${what}`,
  edits: [remove(span)],
  safe,
});

/** What to add to a message about a name that may be misspelt, and the fixes that go with it. */
export function respelling(
  name: Name,
  candidates: Iterable<string>,
): { hint: string; fixes: FixDraft[] } {
  const near = nearest(name.text, candidates);
  const inside = name.quoted
    ? { piece: name.piece, start: name.start + 1, end: name.start + 1 + name.text.length }
    : name;
  return { hint: spellingHint(near), fixes: near.map(candidate => changeTo(inside, candidate)) };
}

export function withoutDefault(owner: Member | Argument): FixDraft {
  const edits: Edit[] = [];
  if (owner.name && owner.default) edits.push(replace(cover(after(owner.name), owner.default), ''));
  if (owner.kind === 'argument' && owner.optionalKeyword) edits.push(remove(owner.optionalKeyword));
  return { title: 'Remove the default', edits };
}
