/** Finds in a Cargo.toml what a message of cargo's is about. */
import type { Location, Range } from '../../base/ranges';
import type { Manifests } from '../../project/cargo/crate';
import { keysIn, rangeOfKey, type KeyOccurrence, type TomlDocument } from '../../project/toml';
import { quotedIn } from './type-text';

const rangeOfNode = ({ range: [start, end] }: { range: [number, number] }): Range => ({
  start,
  end,
});

function stringsOf({ value }: KeyOccurrence): { text: unknown; range: [number, number] }[] {
  const nodes = value?.type === 'TOMLArray' ? value.elements : [value];
  return nodes.flatMap(node =>
    node?.type === 'TOMLValue' ? { text: node.value, range: node.range } : [],
  );
}

function rangeOfWord(keys: readonly KeyOccurrence[], word: string): Range | undefined {
  const key = keys.find(occurrence => occurrence.keys.at(-1) === word);
  const node = key?.node ?? keys.flatMap(stringsOf).find(({ text }) => text === word);
  return node && rangeOfNode(node);
}

/** For a fault of the crate that has no better place. */
export const packageNameIn = (manifest: TomlDocument): Location => ({
  path: manifest.path,
  ...rangeOfKey(manifest, ['package', 'name']),
});

/** The first key or value that the message quotes, or ends a line with. */
export function placeNamedBy(message: string, manifest: TomlDocument): Location {
  const keys = keysIn(manifest);
  const lineEndings = [...message.matchAll(/: (\S+)$/gm)].map(([, word = '']) => word);
  const ranges = [...quotedIn(message), ...lineEndings].map(word => rangeOfWord(keys, word));
  const range = ranges.find(found => found !== undefined);
  return range ? { path: manifest.path, ...range } : packageNameIn(manifest);
}

/** The feature that the message names, or else the dependency. It may be one of a dependency's. */
export function placeOfDependency(
  { packageName, message }: { readonly packageName: string; readonly message: string },
  { own, dependencies }: Manifests,
): Location {
  const key = dependencies.find(dependency => dependency.packageName === packageName)?.key;
  if (key === undefined) return packageNameIn(own);
  const entries = keysIn(own).filter(({ keys }) =>
    keys.some((name, index) => name.endsWith('dependencies') && keys[index + 1] === key),
  );
  const feature = /with features?:? `([^`]+)`/.exec(message)?.[1];
  const requirement = /the requirement `\S+ = "\^?([^"]+)"/.exec(message)?.[1];
  const stated = entries.flatMap(stringsOf).find(({ text }) => text === (feature ?? requirement));
  const range = stated ? rangeOfNode(stated) : rangeOfWord(entries, key);
  return range ? { path: own.path, ...range } : packageNameIn(own);
}
