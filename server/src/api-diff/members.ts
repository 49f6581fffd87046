/** What comparing arguments, fields, variants and methods has in common. */
import { textOf } from '../udl/syntax/spans';
import type { Argument, Item, Literal, Member } from '../udl/syntax/tree';
import type { Comparison, Subject } from './comparison';
import { nameIn, type Pairing } from './pairing';

/** A user's text in a message: between backticks that it cannot close, on one line. */
export const code = (text: string): string =>
  `\`${text.replaceAll('`', "'").replace(/\s+/g, ' ') || ' '}\``;

export const quoted = (item: Item): string => code(nameIn(item));

export const within = (parent: Subject, item: Item): Subject => ({
  ...parent,
  path: `${parent.path}.${nameIn(item)}`,
});

export function reportRespelling(
  comparison: Comparison,
  subject: Subject,
  old: Item,
  fresh: Item,
): void {
  if (nameIn(old) === nameIn(fresh)) return;
  comparison.report(
    'respelt',
    subject,
    fresh,
    `${quoted(old)} is now spelt ${quoted(fresh)}, which gives the same name in the bindings.`,
  );
}

/** The same for `16`, `0x10` and `020`, and for `1.0` and `1.00`. */
function valueOf({ kind, text }: Literal): string {
  const [, sign, digits] =
    /^(-?)(0[xX][\da-fA-F]{1,32}|0[0-7]{1,32}|[1-9]\d{0,32}|0)$/.exec(text) ?? [];
  if (kind === 'integer' && digits)
    return String(BigInt(digits.replace(/^0(?=\d)/, '0o')) * (sign ? -1n : 1n));
  if (kind === 'float') return String(Number(text));
  return kind === 'sequence' || kind === 'map' ? kind : `${kind} ${text}`;
}

export function compareDefaults(
  comparison: Comparison,
  subject: Subject,
  old: Member | Argument,
  fresh: Member | Argument,
): void {
  const [was, is] = [old.default, fresh.default];
  const shown = (literal: Literal): string => code(textOf(literal));
  if (was && !is)
    comparison.report(
      'default-removed',
      subject,
      fresh,
      `${quoted(fresh)} no longer has a default.`,
    );
  else if (is && !was)
    comparison.report(
      'default-added',
      subject,
      fresh,
      `${quoted(fresh)} now has the default ${shown(is)}.`,
    );
  else if (was && is && valueOf(was) !== valueOf(is)) {
    comparison.report(
      'default-changed',
      subject,
      fresh,
      `The default of ${quoted(fresh)} changed from ${shown(was)} to ${shown(is)}.`,
    );
  }
}

/** For the one item that went where one came, a hint that it was renamed. `shapeOf` must be the same for both. */
export function renameHint<T extends Item>(
  { removed, added }: Pairing<T>,
  shapeOf: (item: T) => string,
): string {
  const alike =
    removed.length === 1 && added.length === 1 && shapeOf(removed[0]!) === shapeOf(added[0]!);
  return alike ? `, or renamed to ${quoted(added[0]!)}` : '';
}

export const writtenType = (item: Item): string =>
  item.type ? textOf(item.type).replace(/\s+/g, '') : '';
