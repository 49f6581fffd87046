/** Finds features that Cargo.toml asks of `uniffi`, and that no allowed release has. */
import { nearest } from '../../base/spelling';
import { stringsAt, tableAt } from '../../base/tables';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { Dependency } from '../../project/cargo/crate';
import { parseFeatureValue } from '../../project/cargo/features';
import { definingEntryOf, entryOf, type ManifestEntry } from '../../project/cargo/manifest-edits';
import { DEFAULT_REGISTRY } from '../../project/cargo/package-sources';
import { releasesAllowedBy } from '../../project/cargo/requirements';
import { rangeOfListItem } from '../../project/toml';
import { removeFromListEdit } from '../../project/toml-edits';
import {
  isAvailable,
  minorOf,
  shortVersion,
  supportedVersion,
  type Version,
} from '../../uniffi/versions';
import { CARGO_FEATURES } from '../../uniffi/wiring-changes';
import { BUILD_HELPER, crateWith, crateWithManifest, LIB, PACKAGE } from './examples';
import { changeStringFix, fixOf } from './fixes';
import type { Wiring } from './wiring';

export const unknownFeature: Rule = {
  code: 'wiring-unknown-feature',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'Cargo.toml asks for a feature that this release of `uniffi` does not have.',
  explanation:
    'Cargo then fails to select a version. `builtin-bindgen` was removed in UniFFI 0.23, since ' +
    'when `build` always brings the generator. A git or path dependency is not judged.',
  wrong: crateWithManifest(
    PACKAGE,
    LIB,
    '[dependencies]\nuniffi = { version = "0.33", features = ["builtin-bindgen"] }',
    BUILD_HELPER,
  ),
  right: crateWith(),
};

/** A feature in a list. `prefix` is the `uniffi/` that it has in `[features]`. */
interface Mention extends ManifestEntry {
  readonly prefix: string;
  readonly feature: string;
}

function mentionsOf({ manifests }: Wiring, dependency: Dependency): Mention[] {
  const entries = [entryOf(manifests, dependency), definingEntryOf(manifests, dependency)];
  const inEntries = entries.flatMap(({ document, keys: above }) => {
    const keys = [...above, 'features'];
    const features = stringsAt(document.value, ...keys) ?? [];
    return features.map(feature => ({ document, keys, prefix: '', feature }));
  });
  const { own } = manifests;
  const forwarded = Object.keys(tableAt(own.value, 'features') ?? {}).flatMap(name =>
    (stringsAt(own.value, 'features', name) ?? []).flatMap(text => {
      const value = parseFeatureValue(text);
      if (value.kind !== 'dependency-feature' || value.key !== dependency.key) return [];
      const prefix = text.slice(0, text.indexOf('/') + 1);
      return { document: own, keys: ['features', name], prefix, feature: value.feature };
    }),
  );
  return [...inEntries, ...forwarded];
}

const featuresOf = (version: Version): string[] =>
  [...CARGO_FEATURES].filter(([, when]) => isAvailable(when, version)).map(([name]) => name);

function describe(feature: string, version: Version): string {
  const { since, until } = CARGO_FEATURES.get(feature) ?? {};
  if (until !== undefined) {
    return `The feature \`${feature}\` was removed in UniFFI ${shortVersion(until)}.`;
  }
  if (since !== undefined) return `The feature \`${feature}\` needs UniFFI ${shortVersion(since)}.`;
  const [meant] = nearest(feature, featuresOf(version));
  const advice = meant === undefined ? '' : ` Did you mean \`${meant}\`?`;
  return `UniFFI ${shortVersion(version)} has no feature \`${feature}\`.${advice}`;
}

function reportMention(wiring: Wiring, mention: Mention, version: Version): void {
  const { document, keys, prefix, feature } = mention;
  const location = { path: document.path, ...rangeOfListItem(document, keys, prefix + feature) };
  const fixes = (): Fix[] => {
    const meant = nearest(feature, featuresOf(version));
    if (meant.length > 0) return meant.flatMap(name => changeStringFix(location, prefix + name));
    return fixOf(`Remove \`${feature}\``, removeFromListEdit(document, keys, prefix + feature));
  };
  wiring.report(unknownFeature, location, describe(feature, version), { fixes });
}

/** Empty unless they are published releases, all of which this tool knows. */
async function knownReleasesOf({ source, patch, requirement }: Dependency): Promise<Version[]> {
  const isPublished = source.kind === 'registry' && source.name === DEFAULT_REGISTRY && !patch;
  if (!isPublished || requirement === undefined) return [];
  const releases = await releasesAllowedBy(requirement);
  const isSupported = (version: Version): boolean =>
    minorOf(supportedVersion(version)) === minorOf(version);
  return releases.every(isSupported) ? releases : [];
}

/** Resolves to whether nothing was reported. */
export async function checkFeatureNames(wiring: Wiring): Promise<boolean> {
  // Several sections can inherit one entry.
  const reported = new Set<string>();
  for (const dependency of wiring.crate.dependencies) {
    if (dependency.packageName !== 'uniffi') continue;
    const releases = await knownReleasesOf(dependency);
    const newest = releases.at(-1);
    if (newest === undefined) continue;
    const existing = new Set(releases.flatMap(featuresOf));
    for (const mention of mentionsOf(wiring, dependency)) {
      const key = JSON.stringify([mention.document.path, mention.keys, mention.feature]);
      if (existing.has(mention.feature) || reported.has(key)) continue;
      reported.add(key);
      reportMention(wiring, mention, newest);
    }
  }
  return reported.size === 0;
}
