/** Changes that cannot be looked into: of a `cfg`, and of the parts of Rust that were not seen. */
import type { Element } from '../api';
import type { UnseenPart } from './change';
import type { Comparison } from './comparison';
import { isWithin } from './doubts';
import type { Pair } from './pairing';
import type { Subject } from './subject';

export function compareConditions(
  comparison: Comparison,
  subject: Subject,
  { old, fresh }: Pair<Element>,
): void {
  const isConditional = fresh.certainty === 'conditional';
  if (isConditional === (old.certainty === 'conditional')) return;
  if (isWithin('conditional', old.parent) || isWithin('conditional', fresh.parent)) return;
  const change = isConditional ? 'now depends' : 'no longer depends';
  // A build that gains a field or a variant breaks code, as one that loses anything does.
  const isPartOfValue = fresh.kind === 'field' || fresh.kind === 'variant';
  comparison.report('unknown', subject, `It ${change} on a \`cfg\` that could not be decided.`, {
    affects: () => isConditional || isPartOfValue,
  });
}

/** The first of each subject, among the parts that the other side lacks. */
function partsOnlyIn(parts: readonly UnseenPart[]): Map<string, UnseenPart> {
  const bySubject = new Map<string, UnseenPart>();
  for (const part of parts) {
    if (part.onOtherSide === 'absent' && !bySubject.has(part.subject))
      bySubject.set(part.subject, part);
  }
  return bySubject;
}

export function compareUnseenParts(comparison: Comparison): void {
  const { old, fresh } = comparison;
  if (!old.unseen || !fresh.unseen) return;
  const departed = partsOnlyIn(old.unseen);
  const arrived = partsOnlyIn(fresh.unseen);

  for (const { subject, location, mayBeInBindings } of departed.values()) {
    const successor = arrived.get(subject);
    comparison.reportUnseen({
      description: `This tool cannot see ${subject}. That part has changed, or is gone.`,
      location: successor ? { ...successor.location, side: 'new' } : { ...location, side: 'old' },
      mayBreak: mayBeInBindings,
    });
  }
  for (const { subject, location } of arrived.values()) {
    if (departed.has(subject)) continue;
    comparison.reportUnseen({
      description: `This tool cannot see ${subject}. That part is new.`,
      location: { ...location, side: 'new' },
      mayBreak: false,
    });
  }
}
