/** A generator reads UDL with the UniFFI that it was built on, so an old one refuses a file that is valid for the project. */
import type { Model } from '../../udl/model/model';
import { placeOf } from '../../udl/model/types';
import { itemsOf } from '../../udl/syntax/queries';
import { ATTRIBUTES } from '../../uniffi/attributes';
import { minorOf, parseVersion, release, shortVersion, type Version } from '../../uniffi/versions';
import type { Preset } from './presets';

/** Reads the answer to `--version`: `0.8.4+v0.25.0` says it outright, and a preset's releases say it otherwise. */
export function uniffiOfGenerator(answer: string, preset: Preset): Version | undefined {
  const stated = /\+v(\d+\.\d+\.\d+)/.exec(answer)?.[1];
  if (stated) return parseVersion(stated);
  const series = / (0\.[1-9]\d*\.)/.exec(answer)?.[1];
  const minor = series && preset.releases.find(([, name]) => name.startsWith(series))?.[0];
  return minor ? release(minor) : undefined;
}

/** Each attribute in use that has not always existed, with the version that it needs where it stands. */
export function datedAttributes(model: Model): Map<string, Version> {
  const dated = new Map<string, Version>();
  for (const item of model.definitions.flatMap(itemsOf)) {
    for (const { name } of item.attributes?.items ?? []) {
      const facts = ATTRIBUTES.get(name.text);
      const since = Math.max(facts?.since ?? 0, facts?.places.get(placeOf(item))?.since ?? 0);
      if (since > (dated.get(name.text) ?? 0)) dated.set(name.text, since);
    }
  }
  return dated;
}

/** Undefined if the generator and the project agree. */
export function versionMismatch(
  builtOn: Version,
  project: Version,
  attributes: ReadonlyMap<string, Version>,
): string | undefined {
  if (minorOf(builtOn) === minorOf(project)) return undefined;
  const built = `It is built on UniFFI 0.${minorOf(builtOn)}`;
  const newer = [...attributes].find(([, since]) => since > builtOn);
  return newer
    ? `${built}, and \`[${newer[0]}]\` needs ${shortVersion(newer[1])}.`
    : `${built}, and this project uses 0.${minorOf(project)}.`;
}
