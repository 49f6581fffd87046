/** Collects the gaps of one crate. */
import type { Location } from '../../base/ranges';
import type { Gap } from './items';

/** Each of these is named once, where it is first met. */
const NAMED_ONCE: ReadonlySet<Gap['kind']> = new Set(['unknown-attribute', 'unknown-type']);

export class GapList {
  private readonly gapsByKey = new Map<string, Gap>();
  /** How often a gap was met, repeats included. */
  count = 0;

  get gaps(): Gap[] {
    return [...this.gapsByKey.values()];
  }

  add(kind: Gap['kind'], subject: string, at?: Location): void {
    this.count++;
    const location = at && { path: at.path, start: at.start, end: at.end };
    const key = JSON.stringify([kind, subject, NAMED_ONCE.has(kind) ? undefined : location]);
    if (!this.gapsByKey.has(key)) this.gapsByKey.set(key, { kind, subject, location });
  }

  /** For something that UniFFI's macros do not compile. */
  refuse(subject: string, at: Location): void {
    this.add('invalid-export', subject, at);
  }
}
