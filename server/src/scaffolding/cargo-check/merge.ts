/** Gathers the errors in one file of scaffolding that have one cause. */
import { groupBy, type NonEmpty } from '../../base/collections';
import { isDefinition, nameOf, typesIn } from '../../udl/syntax/queries';
import type { Blame } from './blame';
import type { GeneratedError } from './blame-error';
import { isInsideItem } from './generated-interface';
import { hasCode, TYPE_MISMATCHES } from './rustc-errors';

export interface BlamedError extends GeneratedError {
  readonly blame: Blame;
}

/** The Rust pattern has a field that the scaffolding's does not. */
const isAboutUnlistedField = ({ error }: BlamedError): boolean =>
  error.code === 'E0027' || error.code === 'E0063' || error.message.startsWith('pattern requires');

/** The scaffolding names a field that the Rust does not have. */
const isAboutUnknownField = ({ error }: BlamedError): boolean =>
  error.code === 'E0026' || error.code === 'E0559' || error.code === 'E0560';

/** A typedef of the wrong kind gives each use an `Arc` too many, or too few. */
function isUseOfWrongTypedef({ error, blame }: BlamedError, { item }: Blame): boolean {
  if (item.kind !== 'typedef' || !hasCode(error, TYPE_MISMATCHES)) return false;
  const differsByArc = /`Arc<|<Arc</.test(error.spans.map(span => span.label).join());
  const isUse = typesIn(blame.item.type).some(type => type.name.text === nameOf(item));
  return differsByArc && isUse && blame.item !== item;
}

function followsFrom(effect: BlamedError, cause: BlamedError): boolean {
  const { item, reach } = effect.blame;
  const other = cause.blame;
  if (other.reach === 'whole') {
    return isInsideItem(item, other.item) || (item === other.item && reach !== 'whole');
  }
  if (other.reach === 'exact' && isUseOfWrongTypedef(effect, other)) return true;
  // Under an alias, a type is known only where rustc underlines its name.
  const lacksSameTrait = other.cause?.includes(':') && other.cause === effect.blame.cause;
  const isOnType = isDefinition(other.item) && other.reach === 'exact';
  if (lacksSameTrait && isOnType && (!isDefinition(item) || reach !== 'exact')) return true;

  if (!isInsideItem(other.item, item)) return false;
  const isOfRenamedField = isAboutUnlistedField(effect) && isAboutUnknownField(cause);
  const isSameKind = effect.error.code === cause.error.code && effect.blame.cause === other.cause;
  return isOfRenamedField || (reach === 'somewhere-inside' && isSameKind);
}

/** A cause is either wider than its effect or narrower, so a few steps reach the first. */
const MAX_STEPS = 4;

function firstCauseOf(error: BlamedError, all: readonly BlamedError[]): BlamedError {
  let first = error;
  for (let step = 0; step < MAX_STEPS; step++) {
    const effect = first;
    const cause = all.find(other => followsFrom(effect, other));
    if (!cause) break;
    first = cause;
  }
  return first;
}

/** The first of each group is the one to show. */
export function groupByCause(errors: readonly BlamedError[]): NonEmpty<BlamedError>[] {
  const entries = errors.map(error => ({ error, cause: firstCauseOf(error, errors) }));
  const byItem = groupBy(entries, ({ cause }) => cause.blame.item);
  return [...byItem.values()].flatMap(ofItem => {
    const groups = groupBy(ofItem, ({ cause }) => cause.blame.cause);
    return [...groups.values()].map((group): NonEmpty<BlamedError> => {
      const shown = group[0].cause;
      return [shown, ...group.map(entry => entry.error).filter(error => error !== shown)];
    });
  });
}
