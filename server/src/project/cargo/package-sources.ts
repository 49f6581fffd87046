/** Where a package comes from: as a manifest says it, and as a lock file records it. */
import { joinPath } from '../../base/paths';
import { stringAt } from '../../base/tables';
import type { Sources } from '../files/sources';
import { packageVersionIn } from './manifests';

const REFERENCE_KINDS = ['tag', 'branch', 'rev'] as const;

interface GitReference {
  readonly kind: (typeof REFERENCE_KINDS)[number];
  readonly name: string;
}

export type PackageSource =
  | { readonly kind: 'registry'; readonly name: string }
  | { readonly kind: 'path'; readonly folder: string }
  | { readonly kind: 'git'; readonly url: string; readonly reference?: GitReference };

export const DEFAULT_REGISTRY = 'crates-io';

/** Cargo takes these spellings of a repository's address as one. */
function canonicalUrl(url: string): string {
  const isOnGitHub = /^\w+:\/\/github\.com\//i.test(url);
  const cased = isOnGitHub ? url.toLowerCase().replace(/^\w+:/, 'https:') : url;
  return cased.replace(/\/$/, '').replace(/\.git$/, '');
}

export const isDefaultIndex = (url: string): boolean =>
  canonicalUrl(url).endsWith('/rust-lang/crates.io-index');

function findReference(valueOf: (key: string) => string | undefined): GitReference | undefined {
  for (const kind of REFERENCE_KINDS) {
    const name = valueOf(kind);
    if (name !== undefined) return { kind, name };
  }
  return undefined;
}

/** `entry` is a dependency's value in a manifest, and its path is relative to `folder`. */
export function readSource(entry: unknown, folder: string): PackageSource {
  const url = stringAt(entry, 'git');
  if (url !== undefined) {
    const reference = findReference(key => stringAt(entry, key));
    return { kind: 'git', url: canonicalUrl(url), reference };
  }
  const path = stringAt(entry, 'path');
  if (path !== undefined) return { kind: 'path', folder: joinPath(folder, path) };
  return { kind: 'registry', name: stringAt(entry, 'registry') ?? DEFAULT_REGISTRY };
}

/** Whether `[patch.KEY]` is about this source. The key is a registry's name, or an address. */
export function isPatchedBy(source: PackageSource, key: string): boolean {
  if (source.kind === 'path') return false;
  if (source.kind === 'git') return source.url === canonicalUrl(key);
  return source.name === (isDefaultIndex(key) ? DEFAULT_REGISTRY : key);
}

/** Whether a lock file's `source = "…"` is this source. A path package has no such line. */
export function isLockedAs(source: PackageSource, locked: string | undefined): boolean {
  if (locked === undefined) return source.kind === 'path';
  const [, url, query = ''] = /^git\+([^?#]*)(?:\?([^#]*))?/.exec(locked) ?? [];
  if (url === undefined) return source.kind === 'registry';
  if (source.kind !== 'git' || source.url !== canonicalUrl(url)) return false;
  if (!source.reference) return query === '';
  // Lock files escape the name from their version 4 on.
  const { kind, name } = source.reference;
  return query === `${kind}=${name}` || new URLSearchParams(query).get(kind) === name;
}

/**
 * What the source itself says of its version: a folder's manifest, or the name of a git tag or
 * branch.
 */
export async function versionOfSource(
  sources: Sources,
  source: PackageSource,
): Promise<string | undefined> {
  if (source.kind === 'path') return packageVersionIn(sources, source.folder);
  if (source.kind === 'registry') return undefined;
  // A fork puts its own version first, as in `v0.3.1+v0.25.0`.
  return source.reference?.name.match(/(?<![\d.])0\.\d+(?:\.\d+)?/g)?.at(-1);
}

/**
 * A checkout between two releases has the earlier one's number, and part of the later one's
 * features.
 */
export function isPublishedRelease(source: PackageSource): boolean {
  if (source.kind !== 'git') return source.kind === 'registry';
  return source.reference?.kind === 'tag' && /^v?\d+\.\d+\.\d+$/.test(source.reference.name);
}
