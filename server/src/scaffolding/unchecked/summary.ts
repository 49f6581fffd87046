/** Sums up, in one sentence, what of an interface was not checked against the Rust, and why. */
import { groupBy } from '../../base/collections';
import { stemOf } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { Model } from '../../udl/model/model';
import { headOf, isDefinition } from '../../udl/syntax/queries';
import type { Version } from '../../uniffi/versions';
import { declaresAnything, hasName } from '../definitions';
import { includesNaming, type RustSide } from '../rust-side';
import { doubtsAbout, type Doubt } from './doubts';

export interface Unchecked {
  /** One sentence, with `code` spans. */
  readonly description: string;
  /** Of the first cause or item that it names. */
  readonly location?: Location;
}

const MAX_NAMED_REASONS = 3;
const MAX_NAMED_ITEMS = 3;

/** Why the call that includes the scaffolding is not known, in a crate that may well have one. */
export function whyIncludeIsUnknown(
  { index, include }: RustSide,
  model: Model,
): string | undefined {
  if (include) return undefined;
  if (includesNaming(index, model).length > 1) {
    return 'the scaffolding is included in several places';
  }
  const { calls } = index.crate;
  const hasOtherScaffolding =
    index.includes.length > 0 || calls.some(call => call.name === 'setup_scaffolding');
  if (hasOtherScaffolding) return undefined;
  const suspect = calls.find(call => index.macros.maySetUpScaffolding(call));
  if (!suspect) return undefined;
  return `no \`include_scaffolding!\` can be seen, and \`${suspect.name}!\` is not expanded`;
}

export const wholeUnchecked = (cause: string, location?: Location): Unchecked => ({
  description: `Not checked against the Rust: ${cause}.`,
  location,
});

function startOfUnread({ index }: RustSide): Location | undefined {
  const [first] = index.unread;
  return first && (first.location ?? { path: first.path, start: 0, end: 0 });
}

function withoutInclude(side: RustSide, model: Model, stem: string): Unchecked {
  const { whyPartial, includes } = side.index;
  if (whyPartial !== undefined) return wholeUnchecked(whyPartial, startOfUnread(side));
  const [other] = includes;
  const location = other && { path: other.item.path, start: other.item.start, end: other.item.end };
  const otherwise = other
    ? `the crate includes the scaffolding of \`${other.stem}\`, not of \`${stem}\``
    : 'the crate has no `include_scaffolding!`';
  return wholeUnchecked(whyIncludeIsUnknown(side, model) ?? otherwise, location);
}

function dottedNameOf({ item, name }: Doubt): string {
  const isTopLevel = isDefinition(item) || item.kind === 'function';
  return isTopLevel ? `\`${name}\`` : `\`${item.parent.name?.text}.${name}\``;
}

function shortList(entries: readonly string[], limit: number, separator: string): string {
  const named = entries.slice(0, limit).join(separator);
  return entries.length > limit ? `${named}${separator}and ${entries.length - limit} more` : named;
}

function describeDoubts(doubts: readonly Doubt[]): string {
  const groups = [...groupBy(doubts, doubt => doubt.reason)].map(([reason, alike]) => {
    const names = shortList(alike.map(dottedNameOf), MAX_NAMED_ITEMS, ', ');
    return `${names} (${reason})`;
  });
  const count = doubts.length === 1 ? '1 item was' : `${doubts.length} items were`;
  return `${count} not checked against the Rust: ${shortList(groups, MAX_NAMED_REASONS, '; ')}.`;
}

/** Undefined if every type, function, method and constructor was compared. */
export function uncheckedIn(side: RustSide, model: Model, version: Version): Unchecked | undefined {
  const { namespace } = model;
  if (!namespace || !declaresAnything(model)) return undefined;
  if (!side.include) return withoutInclude(side, model, stemOf(model.fileOf(namespace).path));
  const { whyPartial } = side.index;
  if (whyPartial !== undefined) {
    const description = `Only partly checked against the Rust: ${whyPartial}.`;
    return { description, location: startOfUnread(side) };
  }
  const doubts = model.definitions
    .filter(hasName)
    .filter(definition => !definition.host && !definition.loose)
    .flatMap(definition => doubtsAbout(side, definition, { model, version }));
  const isNotFound = (doubt: Doubt): boolean => doubt.kind === 'not-found';
  const likelyFaultsFirst = [
    ...doubts.filter(isNotFound),
    ...doubts.filter(doubt => !isNotFound(doubt)),
  ];
  const [first] = likelyFaultsFirst;
  if (!first) return undefined;
  return {
    description: describeDoubts(likelyFaultsFirst),
    location: model.locate(headOf(first.item)),
  };
}
