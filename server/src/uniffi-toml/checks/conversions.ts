/** A custom type's table that lacks one of its two conversions. */
import { CONVERSIONS_OPTIONAL_SINCE } from '../../uniffi/config-keys';
import { rangeOf, type ConfigCheckContext } from './context';
import type { GeneratorKey } from './ignored-keys';
import { intendedKeys } from './misspellings';
import { missingConversion } from './rules';

const CONVERSIONS = [
  { name: 'lift', oldName: 'into_custom' },
  { name: 'lower', oldName: 'from_custom' },
];

/** A misspelt key, or one that is too new, has a finding of its own. */
const isAttemptAt = (key: string, names: readonly string[]): boolean =>
  names.includes(key) || intendedKeys(key, names).length > 0;

export function checkConversions(context: ConfigCheckContext, key: GeneratorKey): void {
  const table = context.tableAt(key.keys);
  // Ruby passes the value through where there is no conversion.
  if (!table || key.language === 'ruby') return;
  const isRequired = context.project.version < CONVERSIONS_OPTIONAL_SINCE;
  for (const { name, oldName } of CONVERSIONS) {
    if (Object.keys(table).some(written => isAttemptAt(written, [name, oldName]))) continue;
    const missing = isRequired ? oldName : name;
    const meaning = 'an expression in which `{}` stands for the value';
    const message = `This custom type needs \`${missing}\`, ${meaning}.`;
    context.report(missingConversion, rangeOf(key.node), message, {
      severity: isRequired ? 'error' : undefined,
    });
  }
}
