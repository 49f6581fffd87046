/** A preview's URI holds all that is needed to make it again, so it outlasts a window reload. */
import * as vscode from 'vscode';
import { stringAt, valueAt } from '../../../server/src/base/tables';
import type { PreviewParams, PreviewResult } from '../../../server/src/lsp/preview/protocol';

export const SCHEME = 'udl-preview';

export interface Address extends Pick<
  PreviewParams,
  'uri' | 'target' | 'version' | 'file' | 'item'
> {
  /** Generated from the files as git's HEAD has them. */
  readonly atHead?: boolean;
}

export const isPreview = ({ uri }: vscode.TextDocument): boolean => uri.scheme === SCHEME;

/** Shown in breadcrumbs and the peek view. The title buttons go by its ending. */
function folderOf({ version, atHead }: Address, { title, isApi }: PreviewResult): string {
  const words = [title.replaceAll('/', ' ')];
  if (version) words.push(version);
  if (atHead) words.push('at HEAD');
  words.push(isApi ? 'API' : 'output');
  return words.join(' ');
}

export function uriOf(address: Address, result: PreviewResult): vscode.Uri {
  const { uri, target, version, file, item, atHead } = address;
  return vscode.Uri.from({
    scheme: SCHEME,
    path: `/${folderOf(address, result)}/${result.name}`,
    query: JSON.stringify({ uri, target, version, file, item, atHead }),
  });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads only the known fields, so that a link from elsewhere cannot add `run`. */
export function addressOf(previewUri: vscode.Uri | undefined): Address | undefined {
  if (previewUri?.scheme !== SCHEME) return undefined;
  const query = parseJson(previewUri.query);
  const uri = stringAt(query, 'uri');
  const target = stringAt(query, 'target');
  if (uri === undefined || target === undefined) return undefined;
  return {
    uri,
    target,
    version: stringAt(query, 'version'),
    file: stringAt(query, 'file'),
    item: stringAt(query, 'item'),
    atHead: valueAt(query, 'atHead') === true ? true : undefined,
  };
}
