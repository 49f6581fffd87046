/** Puts one of rustc's errors into a finding's message and related places. */
import type { Location } from '../../base/ranges';
import type { RelatedLocation } from '../../diagnostics/diagnostic';
import type { RustcError, RustcNote, RustcSpan } from './rustc-errors';

/** Gives the place in the user's Rust, for a span that has one. */
export type LocateSpan = (span: RustcSpan) => Location | undefined;

const MAX_RELATED = 6;
const MAX_NOTES = 4;
const MAX_MESSAGE_CHARACTERS = 2000;

/** These list what UniFFI implements, or retrace the way through its traits. */
const UNHELPFUL_NOTE =
  /^(?:the following other types|the trait `[^`]+` is implemented|required for|the full name|consider using `--verbose`)/;

export const shortened = (text: string): string =>
  text.length > MAX_MESSAGE_CHARACTERS ? `${text.slice(0, MAX_MESSAGE_CHARACTERS)}…` : text;

/** rustc names a closure or an `async` block by its place, which may be deep in `target/`. */
const withoutGeneratedPlaces = (text: string): string =>
  text.replace(/@[^`{}\n]*\.uniffi\.rs:\d+:\d+: \d+:\d+\}/g, '}');

const asOneLine = (text: string): string => text.replace(/\s*\n\s*/g, ', ');

/** The labels that name types, and so say more than the message. */
function tellingLabelsOf({ message, spans }: RustcError, locate: LocateSpan): string[] {
  const own = spans.filter(span => span.isPrimary || !locate(span));
  const labels = own.flatMap(({ label = '' }) =>
    /^(?:un)?expected |^argument #/.test(label) ? label : [],
  );
  return [...new Set(labels)].filter(label => !message.includes(label.replace(/,.*/, '')));
}

const isWorthShowing = ({ message }: RustcNote): boolean => !UNHELPFUL_NOTE.test(message);

export interface Wording {
  readonly locate: LocateSpan;
  /** In place of the error's own labels. */
  readonly label?: string;
}

/** The first line stands by itself. Notes that have a place are among the related places. */
export function describeError(error: RustcError, { locate, label }: Wording): string {
  const labels = label === undefined ? tellingLabelsOf(error, locate) : [label];
  const detail = labels.length > 0 ? `: ${labels.join('; ')}` : '';
  const code = error.code === undefined ? '' : ` [${error.code}]`;
  const notes = error.notes.filter(note => note.spans.length === 0 && isWorthShowing(note));
  const noteLines = notes
    .slice(0, MAX_NOTES)
    .map(note => `${note.level}: ${asOneLine(note.message)}`);
  const lines = [error.message + detail + code, ...noteLines];
  return shortened(withoutGeneratedPlaces(lines.join('\n')));
}

const isSameLocation = (first: Location, second: Location): boolean =>
  first.path === second.path && first.start === second.start && first.end === second.end;

function placesOfNote({ message, spans }: RustcNote, locate: LocateSpan): RelatedLocation[] {
  return spans.flatMap(span => {
    const location = locate(span);
    return location ? { ...location, message: asOneLine(span.label ?? message) } : [];
  });
}

/** Each place once, and without the finding's own. */
export function relatedPlacesOf(
  errors: readonly RustcError[],
  locate: LocateSpan,
  own: Location,
): RelatedLocation[] {
  const notes = errors.flatMap(error => [error, ...error.notes.filter(isWorthShowing)]);
  const kept: RelatedLocation[] = [];
  for (const place of notes.flatMap(note => placesOfNote(note, locate))) {
    const isNew = ![own, ...kept].some(other => isSameLocation(other, place));
    if (isNew && kept.length < MAX_RELATED) kept.push(place);
  }
  return kept;
}
