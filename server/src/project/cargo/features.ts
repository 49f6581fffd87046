/** One package's `[features]`, and what a choice of them turns on in that package. */
import { getOrCreate, groupBy } from '../../base/collections';
import { stringsAt, tableAt, type Table } from '../../base/tables';
import type { Dependency } from './dependencies';

/** An entry of a feature's list. `key` is a dependency's. */
export type FeatureValue =
  | { readonly kind: 'feature'; readonly feature: string }
  /** `dep:key` */
  | { readonly kind: 'dependency'; readonly key: string }
  /** `key/feature`, or if weak `key?/feature` */
  | {
      readonly kind: 'dependency-feature';
      readonly key: string;
      readonly feature: string;
      readonly isWeak: boolean;
    };

/** By name, with the feature that cargo makes for each optional dependency that no `dep:` names. */
export type FeatureTable = ReadonlyMap<string, readonly FeatureValue[]>;

export interface Activation {
  readonly features: ReadonlySet<string>;
  /** The enabled dependencies, each with the features that this package asks of it. */
  readonly dependencies: ReadonlyMap<Dependency, readonly string[]>;
}

export function parseFeatureValue(text: string): FeatureValue {
  if (text.startsWith('dep:')) return { kind: 'dependency', key: text.slice('dep:'.length) };
  const [, key, mark, feature] = /^([^/?]*)(\??)\/(.*)$/.exec(text) ?? [];
  if (key === undefined || feature === undefined) return { kind: 'feature', feature: text };
  return { kind: 'dependency-feature', key, feature, isWeak: mark === '?' };
}

export function readFeatureTable(
  manifest: Table,
  dependencies: readonly Dependency[],
): FeatureTable {
  const table = new Map<string, readonly FeatureValue[]>();
  for (const name of Object.keys(tableAt(manifest, 'features') ?? {})) {
    table.set(name, (stringsAt(manifest, 'features', name) ?? []).map(parseFeatureValue));
  }
  const values = [...table.values()].flat();
  const hidden = new Set(values.flatMap(value => (value.kind === 'dependency' ? value.key : [])));
  for (const { key, isOptional } of dependencies) {
    if (isOptional && !hidden.has(key) && !table.has(key))
      table.set(key, [{ kind: 'dependency', key }]);
  }
  return table;
}

/**
 * `dependencies` are those that apply to the build. A feature that does not exist is passed over.
 */
export function activate(
  table: FeatureTable,
  dependencies: readonly Dependency[],
  requested: Iterable<string>,
): Activation {
  const optional = groupBy(
    dependencies.filter(dependency => dependency.isOptional),
    dependency => dependency.key,
  );
  const features = new Set<string>();
  const enabledKeys = new Set<string>();
  const askedByKey = new Map<string, string[]>();

  // An array's loop also visits what is added on the way.
  const pending = [...requested].map(parseFeatureValue);
  for (const value of pending) {
    if (value.kind === 'feature') {
      const implied = table.get(value.feature);
      if (!implied || features.has(value.feature)) continue;
      features.add(value.feature);
      for (const next of implied) pending.push(next);
    } else if (value.kind === 'dependency') {
      enabledKeys.add(value.key);
    } else {
      getOrCreate(askedByKey, value.key, () => []).push(value.feature);
      if (value.isWeak || !optional.has(value.key)) continue;
      enabledKeys.add(value.key);
      pending.push({ kind: 'feature', feature: value.key });
    }
  }

  const askedOf = (dependency: Dependency): string[] => [
    ...(dependency.usesDefaultFeatures ? ['default'] : []),
    ...dependency.features,
    ...(askedByKey.get(dependency.key) ?? []),
  ];
  const enabled = dependencies.filter(({ isOptional, key }) => !isOptional || enabledKeys.has(key));
  return {
    features,
    dependencies: new Map(enabled.map(dependency => [dependency, askedOf(dependency)])),
  };
}
