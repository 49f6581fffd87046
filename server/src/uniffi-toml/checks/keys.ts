/** Goes through the keys of uniffi.toml, and picks the checks for each by where it stands. */
import { keysIn, type KeyOccurrence } from '../../project/toml';
import { configKeyAt, type ConfigKey } from '../../uniffi/config-keys';
import { isLanguage } from '../../uniffi/targets';
import { isAvailable } from '../../uniffi/versions';
import type { ConfigCheckContext } from './context';
import { checkConversions } from './conversions';
import { reportUnavailableKey, reportUnknownKey, type GeneratorKey } from './ignored-keys';
import { checkGeneratorName, checkRootName } from './misspellings';
import { checkValue, reportUnquotedPath } from './values';

/** An option's keys are `bindings`, a language and its own name. */
const OPTION_DEPTH = 3;

/** For a key whose name the generator fixes, and not the user. */
function checkFixedKey(context: ConfigCheckContext, key: GeneratorKey): void {
  const known = configKeyAt(key.keys);
  if (!known) reportUnknownKey(context, key);
  else if (isAvailable(known, context.project.version)) checkValue(context, key, known);
  else reportUnavailableKey(context, key, known);
}

function checkRenameEntry(context: ConfigCheckContext, key: GeneratorKey): void {
  const parts = key.keys.slice(OPTION_DEPTH);
  if (parts.length > 1) {
    if (key.value?.type === 'TOMLValue') reportUnquotedPath(context, key, parts);
  } else if (!context.tableAt(key.keys)) {
    checkValue(context, key, { shape: 'string' });
  }
}

function checkKeyInOption(context: ConfigCheckContext, key: GeneratorKey, option: ConfigKey): void {
  const depth = key.keys.length - OPTION_DEPTH;
  if (option.name === 'rename') {
    checkRenameEntry(context, key);
  } else if (option.shape === 'names' && depth === 1) {
    checkValue(context, key, { shape: 'string' });
  } else if (option.shape === 'custom-types' && depth === 1) {
    checkValue(context, key, option);
    checkConversions(context, key);
  } else if (option.shape === 'custom-types' && depth === 2) {
    checkFixedKey(context, key);
  }
}

function checkGeneratorKey(context: ConfigCheckContext, key: GeneratorKey): void {
  const { keys } = key;
  if (keys.length < OPTION_DEPTH) {
    checkValue(context, key, { shape: 'names' });
  } else if (keys.length === OPTION_DEPTH) {
    checkFixedKey(context, key);
  } else {
    const option = configKeyAt(keys.slice(0, OPTION_DEPTH));
    if (option && isAvailable(option, context.project.version))
      checkKeyInOption(context, key, option);
  }
}

function checkKey(context: ConfigCheckContext, key: KeyOccurrence): void {
  const [root, generator, option] = key.keys;
  if (generator === undefined) {
    checkRootName(context, key);
  } else if (root === 'bindings') {
    if (isLanguage(generator)) checkGeneratorKey(context, { ...key, language: generator });
    else if (option === undefined) checkGeneratorName(context, key);
  }
}

export function checkKeys(context: ConfigCheckContext): void {
  const checked = new Set<string>();
  for (const key of keysIn(context.config)) {
    // A table's name is repeated in each header below it, and is checked in the first.
    const id = JSON.stringify(key.keys);
    if (checked.has(id)) continue;
    checked.add(id);
    checkKey(context, key);
  }
}
