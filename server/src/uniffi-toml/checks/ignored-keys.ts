/** Keys that a built-in generator does not read, at any version or at the project's. */
import { isNonEmpty } from '../../base/collections';
import { shown } from '../../diagnostics/messages';
import { keyName, type KeyOccurrence } from '../../project/toml';
import {
  configKeyAt,
  CONVERSIONS_OPTIONAL_SINCE,
  keysUnder,
  type ConfigKey,
} from '../../uniffi/config-keys';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';
import {
  formatVersion,
  isAvailable,
  minorOf,
  shortVersion,
  type Version,
} from '../../uniffi/versions';
import { changeTo, rangeOf, type ConfigCheckContext } from './context';
import { intendedKeys, reportMisspelling } from './misspellings';
import { ignoredConfigKey } from './rules';

/** A key in the section of a built-in generator. */
export interface GeneratorKey extends KeyOccurrence {
  readonly language: Language;
}

/** Swift links the library and has no use for its name, but UniFFI's manual long listed the key. */
const wasOnceDocumented = (language: Language, name: string): boolean =>
  language === 'swift' && name === 'cdylib_name';

export function reportUnknownKey(context: ConfigCheckContext, key: GeneratorKey): void {
  const { version, versionOrigin } = context.project;
  const name = keyName(key.node);
  const title = TARGET_TITLES[key.language];
  const available = keysUnder(key.keys.slice(0, -1)).filter(known => isAvailable(known, version));
  const availableNames = available.map(known => known.name);
  const intended = intendedKeys(name, availableNames);
  if (isNonEmpty(intended)) {
    reportMisspelling(context, key, { noun: `${title} key`, intended });
    return;
  }
  // A release that this tool does not know may have the key.
  const isKnownRelease = versionOrigin.found === version;
  if (!isKnownRelease || wasOnceDocumented(key.language, name)) return;
  const message = `UniFFI's ${title} generator does not read ${shown(name)}.`;
  context.report(ignoredConfigKey, rangeOf(key.node), message, { unnecessary: true });
}

/** The name that does a key's job at this version, if there is one. */
function counterpartOf(
  { keys }: KeyOccurrence,
  { counterpart }: ConfigKey,
  version: Version,
): string | undefined {
  if (counterpart === undefined) return undefined;
  const other = configKeyAt([...keys.slice(0, -1), counterpart]);
  return other && isAvailable(other, version) ? counterpart : undefined;
}

/** For a key that is not available at this version. */
function whenItIsRead({ name, since = 0, until = Infinity }: ConfigKey, version: Version): string {
  return version < since
    ? `reads \`${name}\` only from UniFFI ${shortVersion(since)} on`
    : `no longer reads \`${name}\` from UniFFI ${shortVersion(until)} on`;
}

/** `0.29` would not tell 0.29.0 from the 0.29.1 that reads a key. */
function spellProjectVersion(found: Version, { since = 0 }: ConfigKey): string {
  return minorOf(found) === minorOf(since) ? formatVersion(found) : shortVersion(found);
}

/** A custom type's conversions were required, so the generator fails on a table with new names. */
function isRequiredByOldName({ keys, language }: GeneratorKey, version: Version): boolean {
  const isConversion = keys.at(-3) === 'custom_types' && language !== 'ruby';
  return isConversion && version < CONVERSIONS_OPTIONAL_SINCE;
}

export function reportUnavailableKey(
  context: ConfigCheckContext,
  key: GeneratorKey,
  known: ConfigKey,
): void {
  const { version, versionOrigin } = context.project;
  const isRetired = known.until !== undefined && version >= known.until;
  const isVersionAssumed = versionOrigin.source === 'default';
  if (isRetired && isVersionAssumed) return;
  const counterpart = counterpartOf(key, known, version);
  // With both spellings, the file serves both versions.
  if (counterpart && context.hasKeyBeside(key.keys, counterpart)) return;

  const range = rangeOf(key.node);
  const fact = `The ${TARGET_TITLES[key.language]} generator ${whenItIsRead(known, version)}`;
  const message = `${fact}, and this project uses ${spellProjectVersion(versionOrigin.found, known)}.`;
  const fails = counterpart !== undefined && isRequiredByOldName(key, version);
  const consequence = fails ? ', without which it fails' : '';
  const advice = counterpart ? ` Write \`${counterpart}\`${consequence}.` : '';
  const isHarmless = isRetired && !counterpart;
  const level = isHarmless ? 'hint' : 'warning';
  context.report(ignoredConfigKey, range, message + advice, {
    fixes: counterpart ? [changeTo(range, counterpart)] : [],
    severity: fails ? 'error' : level,
    unnecessary: isHarmless,
  });
}
