/**
 * Remembers the members in which nothing was found, so that a keystroke in a large interface does
 * not check its other methods again. An edit parses the whole definition anew, so members are known
 * by their text.
 */
import { headText } from '../syntax/queries';
import type { Definition, Member } from '../syntax/tree';

/** Enough for the definition that is typed in, and for those that use it. */
const MAX_DEFINITIONS = 32;
const MAX_OUTDATED_KEYS = 50_000;

interface CleanResult {
  /** The model's keys that the member's checks read. */
  readonly reads: readonly string[];
  readonly time: number;
}

/** Runs the checks of one member. */
export type MemberChecker = (member: Member) => {
  readonly reads: readonly string[];
  readonly isClean: boolean;
};

const textOf = ({ piece, docs, start, end }: Member): string =>
  piece.text.slice(docs[0]?.start ?? start, end);

export class CleanMembers {
  /** By a definition's head, and then by a member's text. The one used longest ago comes first. */
  private readonly resultsByHead = new Map<string, ReadonlyMap<string, CleanResult>>();
  private readonly outdatedAt = new Map<string, number>();
  private time = 0;

  outdated(key: string): void {
    if (this.resultsByHead.size === 0) return;
    if (this.outdatedAt.size >= MAX_OUTDATED_KEYS) this.clear();
    this.outdatedAt.set(key, ++this.time);
  }

  clear(): void {
    this.resultsByHead.clear();
    this.outdatedAt.clear();
  }

  /** Checks the members that are not known to be clean, and adds the keys of all to `reads`. */
  check(definition: Definition, checkMember: MemberChecker, reads: Set<string>): void {
    const head = definition.host ? undefined : headText(definition);
    const earlier = head === undefined ? undefined : this.resultsByHead.get(head);
    const results = new Map<string, CleanResult>();
    for (const member of definition.members) {
      const text = textOf(member);
      // What a broken member means depends on the text around it.
      const known = member.hasSyntaxError ? undefined : earlier?.get(text);
      if (known && this.isCurrent(known)) {
        results.set(text, known);
        for (const key of known.reads) reads.add(key);
        continue;
      }
      const outcome = checkMember(member);
      for (const key of outcome.reads) reads.add(key);
      if (outcome.isClean && !member.hasSyntaxError)
        results.set(text, { reads: outcome.reads, time: this.time });
    }
    if (head !== undefined) this.keep(head, results);
  }

  private isCurrent({ reads, time }: CleanResult): boolean {
    return reads.every(key => (this.outdatedAt.get(key) ?? 0) <= time);
  }

  private keep(head: string, results: ReadonlyMap<string, CleanResult>): void {
    this.resultsByHead.delete(head);
    this.resultsByHead.set(head, results);
    const [oldest] = this.resultsByHead.keys();
    if (oldest !== undefined && this.resultsByHead.size > MAX_DEFINITIONS)
      this.resultsByHead.delete(oldest);
  }
}
