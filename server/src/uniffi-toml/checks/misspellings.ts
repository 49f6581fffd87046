/** Keys and sections that are nearly those of a built-in generator. */
import { isNonEmpty, type NonEmpty } from '../../base/collections';
import { nearest } from '../../base/spelling';
import { shown, spellingHint } from '../../diagnostics/messages';
import { keyName, type KeyOccurrence } from '../../project/toml';
import { CONFIG_KEYS } from '../../uniffi/config-keys';
import { isLanguage, LANGUAGES, type Language } from '../../uniffi/targets';
import { changeTo, rangeOf, type ConfigCheckContext } from './context';
import { misspeltConfigKey } from './rules';

interface Misspelling {
  /** What UniFFI has none of by that name: "section", "Kotlin key". */
  readonly noun: string;
  /** The likeliest first. */
  readonly intended: NonEmpty<string>;
}

const withoutCaseStyle = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** The known keys that have the same words in another case style, and then near spellings. */
export function intendedKeys(word: string, known: readonly string[]): string[] {
  const others = known.filter(name => name !== word);
  const restyled = others.filter(name => withoutCaseStyle(name) === withoutCaseStyle(word));
  return [...new Set([...restyled, ...nearest(word, known)])];
}

export function reportMisspelling(
  context: ConfigCheckContext,
  { keys, node }: KeyOccurrence,
  { noun, intended }: Misspelling,
): void {
  const range = rangeOf(node);
  const unusedNames = intended.filter(name => !context.hasKeyBeside(keys, name));
  const message = `UniFFI has no ${noun} ${shown(keyName(node))}.${spellingHint(intended)}`;
  context.report(misspeltConfigKey, range, message, {
    fixes: unusedNames.map(name => changeTo(range, name)),
  });
}

/** For a key at the top of the file. */
export function checkRootName(context: ConfigCheckContext, key: KeyOccurrence): void {
  const intended = nearest(keyName(key.node), ['bindings']);
  const namesInside = Object.keys(context.tableAt(key.keys) ?? {});
  if (isNonEmpty(intended) && namesInside.some(isLanguage))
    reportMisspelling(context, key, { noun: 'section', intended });
}

const isKeyOf = (language: Language, name: string): boolean =>
  CONFIG_KEYS[language].some(key => key.name === name);

/** For a key under `bindings` that is no built-in generator's name. */
export function checkGeneratorName(context: ConfigCheckContext, key: KeyOccurrence): void {
  const section = context.tableAt(key.keys);
  if (!section) return;
  const nearLanguages = nearest(keyName(key.node), LANGUAGES).filter(isLanguage);
  // A name near a language's may be another generator's, which would have keys of its own.
  const intended = nearLanguages.filter(language =>
    Object.keys(section).every(name => isKeyOf(language, name)),
  );
  if (isNonEmpty(intended)) reportMisspelling(context, key, { noun: 'generator', intended });
}
