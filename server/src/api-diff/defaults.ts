/** Changes of the default of a field or a parameter. */
import type { DefaultValue, Field, Parameter } from '../api';
import type { Comparison } from './comparison';
import type { Pair } from './pairing';
import type { Subject } from './subject';
import { quoted } from './wording';

/** The same for `16`, `0x10` and `16.0`, and for a string that becomes a variant of that name. */
function comparableValue(value: DefaultValue): string {
  switch (value.kind) {
    case 'boolean':
    case 'integer':
      return String(value.value);
    case 'float':
      return String(Number(value.digits));
    case 'string':
      return `text ${value.content}`;
    case 'variant':
      return `text ${value.name}`;
    case 'unresolved':
      return `unresolved ${value.written}`;
    default:
      return value.kind;
  }
}

export function compareDefaults(
  comparison: Comparison,
  subject: Subject,
  elements: Pair<Field | Parameter>,
): void {
  const name = quoted(elements.fresh.name);
  const old = elements.old.default;
  const fresh = elements.fresh.default;
  if (old && !fresh) {
    comparison.report('default-removed', subject, `${name} no longer has a default.`);
  } else if (fresh && !old) {
    const description = `${name} now has the default ${quoted(fresh.written)}.`;
    comparison.report('default-added', subject, description);
  } else if (old && fresh && comparableValue(old) !== comparableValue(fresh)) {
    const values = `from ${quoted(old.written)} to ${quoted(fresh.written)}`;
    comparison.report('default-changed', subject, `The default of ${name} changed ${values}.`);
  }
}
