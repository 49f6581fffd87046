/** Matches the gaps of two versions of a crate, to tell which of them have changed. */
import type { UnseenPart } from '../../api-diff';
import { getOrCreate } from '../../base/collections';
import { baseName } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { Gap } from '../../rust/exports/items';
import { mayHideExports } from '../../rust/lowering';
import type { Body } from '../../rust/source/items';
import type { WholeLibrary } from '../../scaffolding/whole-library';

const withoutLayout = (text: string): string =>
  text.replace(/\s+/g, '').replace(/,([)\]}])/g, '$1');

const mayLeaveOutExports = (gap: Gap): boolean =>
  mayHideExports(gap) || gap.kind === 'invalid-export';

/** The macro call or the item that is written around an offset. */
function partAround(body: Body, offset: number): Location | undefined {
  const part = [...body.calls, ...body.items, ...body.impls].find(
    ({ start, end }) => start <= offset && offset < end,
  );
  return part && 'body' in part && part.body ? partAround(part.body, offset) : part;
}

const textsByGap = new WeakMap<Gap, string>();

/** A gap is located at a name, and what may change is all of the call or the item. */
function textOf({ index }: WholeLibrary, gap: Gap): string {
  return getOrCreate(textsByGap, gap, () => {
    const { location } = gap;
    const file = location && index.files.get(location.path);
    if (!location || !file) return '';
    return withoutLayout(index.textAt(partAround(file.body, location.start) ?? location));
  });
}

/** A call that only one side can expand, as when the other lacks a dependency, has not changed. */
function hasSameCall(other: WholeLibrary, gap: Gap, text: string): boolean {
  if (!gap.location || text === '') return false;
  const fileName = baseName(gap.location.path);
  const namesakes = [...other.index.files.values()].filter(
    file => baseName(file.path) === fileName,
  );
  return namesakes.some(file => withoutLayout(file.text).includes(text));
}

function presenceIn(
  other: WholeLibrary | undefined,
  library: WholeLibrary,
  gap: Gap,
): UnseenPart['onOtherSide'] {
  if (!other) return 'absent';
  const alike = other.own.exports.gaps.filter(({ subject }) => subject === gap.subject);
  if (gap.kind === 'invalid-export') return alike.length > 0 ? 'identical' : 'absent';
  if (gap.kind !== 'unexpanded-macro') return alike.length > 0 ? 'similar' : 'absent';
  const text = textOf(library, gap);
  const isIdentical =
    alike.some(otherGap => textOf(other, otherGap) === text) || hasSameCall(other, gap, text);
  return isIdentical ? 'identical' : 'absent';
}

/** Many crates that are written in UDL alone call macros that have nothing to do with UniFFI. */
function mayBeInBindings(library: WholeLibrary, gap: Gap): boolean {
  if (gap.kind === 'invalid-export' || gap.kind === 'syntax-error') return false;
  const { udl, exports } = library.own;
  if (!udl || udl.summary.macroTypes?.length) return true;
  const hasExports = exports.items.some(item => item.kind !== 'custom');
  return hasExports || gap.kind === 'unknown-attribute' || textOf(library, gap).includes('uniffi');
}

export function unseenPartsOf(
  library: WholeLibrary,
  other: WholeLibrary | undefined,
): UnseenPart[] {
  const { gaps, crate } = library.own.exports;
  return gaps
    .filter(mayLeaveOutExports)
    .map(gap => ({
      subject: gap.subject,
      location: gap.location ?? { path: crate.libPath, start: 0, end: 0 },
      onOtherSide: presenceIn(other, library, gap),
      mayBeInBindings: mayBeInBindings(library, gap),
    }));
}
