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

const MAX_NAMED_FEATURES = 6;

const FEATURES_ORIGINS: Readonly<Record<Status['featuresSource'], string>> = {
  default: "the crate's defaults, and what UniFFI needs",
  setting: "from the editor's settings",
  'Cargo metadata': 'from Cargo metadata',
};

/** Undefined for a file that is in no crate. */
export function featuresLine({ crate, features, featuresSource }: Status): StatusLine | undefined {
  if (crate === undefined) return undefined;
  const named = features.slice(0, MAX_NAMED_FEATURES).map(plain);
  const otherCount = features.length - named.length;
  const others = otherCount > 0 ? ` and ${otherCount} more` : '';
  const isByDefaultNone = featuresSource === 'default' && features.length === 0;
  return {
    text: `Features: ${named.join(', ') || 'none'}${others}`,
    detail: isByDefaultNone ? 'by default' : FEATURES_ORIGINS[featuresSource],
  };
}

/** The line quotes the user's Rust, in which an icon or a link could be spelt. */
export function unseenLine({ unseen }: Status): StatusLine | undefined {
  if (unseen === undefined) return undefined;
  const text = unseen.replaceAll('`', '').replaceAll('$(', '$\u200b(').replaceAll('](', '] (');
  return { text, detail: '' };
}
