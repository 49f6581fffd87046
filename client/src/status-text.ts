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
