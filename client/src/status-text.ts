import type { Status } from '../../server/src/lsp/status';

export interface StatusLine {
  readonly text: string;
  readonly detail: string;
}

/**
 * VS Code reads `$(name)` as an icon and `[a](b)` as a link in a status item, and a target's name
 * comes from the repository.
 */
const plain = (name: string): string => name.replace(/[^\p{L}\p{N}_+#.-]/gu, '_');

function origin({ source, crate }: Status): string {
  if (source === 'setting') return 'from the setting udl.uniffiVersion';
  if (source !== 'default') return `from ${source}`;
  return crate === undefined
    ? 'the newest, as this file is in no crate'
    : 'the newest, as the crate names no version';
}

export function versionLine(status: Status): StatusLine {
  return {
    text: `UniFFI ${status.version}`,
    detail: status.notice === undefined ? origin(status) : `${origin(status)}. ${status.notice}`,
  };
}

function targetsOrigin({ targetsSource, targetsEvidence, targetsSearchTruncated }: Status): string {
  const limit = targetsSearchTruncated ? '; the search stopped at its limit' : '';
  switch (targetsSource) {
    case 'setting':
      return 'from the setting udl.targets';
    case 'repository':
      return `inferred from ${targetsEvidence.map(plain).join(', ')}${limit}`;
    case 'default':
      return `assumed, as nothing names any${limit}`;
    default:
      return `from ${targetsSource}`;
  }
}

export function targetsLine(status: Status): StatusLine {
  return {
    text: `Targets: ${status.targets.map(plain).join(', ') || 'none'}`,
    detail: targetsOrigin(status),
  };
}

/** VS Code does not wrap an item. It cuts off what is past about 70 characters, its button too. */
const FEATURES_WIDTH = 24;
const SENTENCE_WIDTH = 62;

export interface ShortenedLine extends StatusLine {
  /** All that the line has to say, for a notification. */
  readonly inFull: string;
}

const FEATURES_ORIGINS: Readonly<Record<Status['featuresSource'], string>> = {
  default: 'by default',
  setting: 'from the settings',
  'Cargo metadata': 'from Cargo metadata',
};

const isAboutFfi = (feature: string): boolean => feature.includes('ffi');

function shortList(names: readonly string[]): string {
  const fits = (count: number): boolean =>
    names.slice(0, count).join(', ').length <= FEATURES_WIDTH;
  let count = 1;
  while (count < names.length && fits(count + 1)) count++;
  const named = names.slice(0, count).join(', ');
  return count < names.length ? `${named} and ${names.length - count} more` : named;
}

/** Undefined for a file that is in no crate. */
export function featuresLine(status: Status): ShortenedLine | undefined {
  if (status.crate === undefined) return undefined;
  const all = status.features.length > 0 ? status.features.map(plain) : ['none'];
  const tellingOnesFirst = [...all.filter(isAboutFfi), ...all.filter(name => !isAboutFfi(name))];
  const detail = FEATURES_ORIGINS[status.featuresSource];
  return {
    text: `Features: ${shortList(tellingOnesFirst)}`,
    detail,
    inFull: `The cargo features of ${plain(status.crate)}, ${detail}: ${all.join(', ')}.`,
  };
}

/** The sentence quotes the user's Rust, in which an icon or a link could be spelt. */
function sentenceLine(sentence: string | undefined): ShortenedLine | undefined {
  if (sentence === undefined) return undefined;
  const inFull = sentence.replaceAll('`', '').replaceAll('$(', '$\u200b(').replaceAll('](', '] (');
  const text = inFull.length > SENTENCE_WIDTH ? `${inFull.slice(0, SENTENCE_WIDTH - 1)}…` : inFull;
  return { text, detail: '', inFull };
}

export const unseenLine = ({ unseen }: Status): ShortenedLine | undefined => sentenceLine(unseen);

export const uncheckedLine = ({ unchecked }: Status): ShortenedLine | undefined =>
  sentenceLine(unchecked);
