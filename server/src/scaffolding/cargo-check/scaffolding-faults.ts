/** Turns rustc's errors in one file of scaffolding into faults in its UDL. */
import { groupBy, isNonEmpty, type NonEmpty } from '../../base/collections';
import type { Location } from '../../base/ranges';
import type { RelatedLocation } from '../../diagnostics/diagnostic';
import { headOf, isCallable, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Definition, Span } from '../../udl/syntax/tree';
import type { Blame } from './blame';
import { MAP_KEY, missingTraitOf } from './blame-bounds';
import { blameError, isIncludedTwice, lacksUniffi, type GeneratedError } from './blame-error';
import type { CargoFault } from './fault';
import { titleOf, type GeneratedInterface } from './generated-interface';
import { groupByCause, type BlamedError } from './merge';
import { cargoScaffolding } from './rules';
import { describeError, relatedPlacesOf, type LocateSpan } from './wording';

/** From its attributes to its opening brace. */
export const headerOf = ({ piece, start, end, open }: Definition): Span => ({
  piece,
  start,
  end: open?.start ?? end,
});

/** Where our own rules report a fault of this item. */
function territoryOf({ item, reach }: Blame): Span[] {
  if (reach !== 'exact') return [item];
  if (isDefinition(item)) return [headerOf(item)];
  if (item.kind === 'argument') return [item, headOf(item.parent)];
  // What is wrong with a result is not wrong with an argument.
  return isCallable(item) ? [{ ...item, end: item.parentheses?.start ?? item.end }] : [item];
}

function placeInRust({ item }: Blame, udl: GeneratedInterface): RelatedLocation[] {
  return udl.counterpartsOf(item).map(({ head: { path, start, end } }) => {
    const message = item.kind === 'namespace' ? 'included here' : `\`${nameOf(item)}\` in Rust`;
    return { path, start, end, message };
  });
}

function leadOf({ error, blame: { item } }: BlamedError): string {
  if (isIncludedTwice(error)) return 'The scaffolding is included more than once';
  const subject = item.kind === 'namespace' ? '' : ` of \`${titleOf(item)}\``;
  return `The scaffolding${subject} does not compile`;
}

function faultOf(
  group: NonEmpty<BlamedError>,
  udl: GeneratedInterface,
  locate: LocateSpan,
): CargoFault {
  const [{ error, blame }] = group;
  const { model } = udl;
  const location = model.locate(blame.span);
  const errors = group.map(blamed => blamed.error);
  const fromRustc = relatedPlacesOf(errors, locate, location);
  // An error that blames several arguments points at the parameters of them all.
  const isShared =
    blame.label !== undefined && fromRustc.some(place => udl.isInRustOf(blame.item, place));
  const own = isShared ? fromRustc.filter(place => udl.isInRustOf(blame.item, place)) : fromRustc;
  const related = own.length > 0 ? own : placeInRust(blame, udl);

  const isAboutWiring = blame.item.kind === 'namespace';
  const lackingType = model.type(missingTraitOf(error)?.typeName ?? '');
  const isForMapKey = lackingType && blame.cause === MAP_KEY;
  const spans = group.flatMap(blamed => territoryOf(blamed.blame));
  if (isForMapKey) spans.push(headerOf(lackingType));
  return {
    ...location,
    rule: cargoScaffolding,
    message: `${leadOf(group[0])}: ${describeError(error, { locate, label: blame.label })}`,
    related,
    territory: [...spans.map(span => model.locate(span)), ...related],
    isAboutWiring,
  };
}

function groupsOf(
  errors: readonly GeneratedError[],
  udl: GeneratedInterface,
  namespace: Definition,
): NonEmpty<BlamedError>[] {
  const onNamespace = (generated: GeneratedError): BlamedError => ({
    ...generated,
    blame: { item: namespace, span: headOf(namespace), reach: 'exact' },
  });
  // Then every item has errors, and none is at fault.
  const first = errors.find(({ error }) => lacksUniffi(error) || isIncludedTwice(error));
  if (first) return [[onNamespace(first)]];

  const blamed = errors.map(generated => ({ generated, blames: blameError(generated, udl) }));
  const ofWhole = blamed.filter(({ blames }) => blames.length === 0);
  const ofItems = blamed.flatMap(({ generated, blames }) =>
    blames.map(blame => ({ ...generated, blame })),
  );
  const wholeErrors = ofWhole.map(({ generated }) => onNamespace(generated));
  const byCode = groupBy(wholeErrors, ({ error }) => error.code);
  return [...byCode.values(), ...groupByCause(ofItems)].filter(isNonEmpty);
}

const byPlace = (first: Location, second: Location): number =>
  first.path.localeCompare(second.path) || first.start - second.start;

export function scaffoldingFaults(
  errors: readonly GeneratedError[],
  {
    udl,
    namespace,
    locate,
  }: { udl: GeneratedInterface; namespace: Definition; locate: LocateSpan },
): CargoFault[] {
  const faults = groupsOf(errors, udl, namespace).map(group => faultOf(group, udl, locate));
  return faults.sort(byPlace);
}
