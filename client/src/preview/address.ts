/** A preview's URI holds all that is needed to make it again, so it outlasts a reload of the window. */
import * as vscode from 'vscode';
import type { PreviewParams, PreviewResult } from '../../../server/src/lsp/preview/protocol';

export const SCHEME = 'udl-preview';

export interface Address extends Pick<
  PreviewParams,
  'uri' | 'target' | 'version' | 'file' | 'item'
> {
  /** Generated from the files as git's HEAD has them. */
  readonly atHead?: boolean;
}

/** The folder is what breadcrumbs and the peek view show, and the title buttons tell the two views apart by its ending. */
export function uriOf(
  { uri, target, version, file, item, atHead }: Address,
  { title, name, isApi }: PreviewResult,
): vscode.Uri {
  const folder = [
    title.replaceAll('/', ' '),
    version,
    atHead && 'at HEAD',
    isApi ? 'API' : 'output',
  ]
    .filter(Boolean)
    .join(' ');
  return vscode.Uri.from({
    scheme: SCHEME,
    path: `/${folder}/${name}`,
    query: JSON.stringify({ uri, target, version, file, item, atHead }),
  });
}

export function addressOf(uri: vscode.Uri | undefined): Address | undefined {
  if (uri?.scheme !== SCHEME) return undefined;
  try {
    // Only these, so that a link from elsewhere cannot add `run`.
    const { uri: source, target, version, file, item, atHead } = JSON.parse(uri.query) as Address;
    return typeof source === 'string' && typeof target === 'string'
      ? { uri: source, target, version, file, item, atHead }
      : undefined;
  } catch {
    return undefined;
  }
}
