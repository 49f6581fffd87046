import {
  isBuiltin,
  isCertain,
  partsOf,
  withoutOptional,
  type Anchor,
  type RecordType,
} from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { VALUE_TYPE_TRAITS_SINCE } from '../../uniffi/attribute-changes';

const bytesEquality: Rule = {
  code: 'kotlin-bytes-equality',
  group: 'kotlin',
  level: 'off',
  evidence: 'reading',
  summary: 'A dictionary with bytes compares by identity in Kotlin.',
  explanation:
    'A `data class` compares a `ByteArray` by identity, so two values with the same bytes are ' +
    'unequal. From UniFFI 0.30, `[Traits=(Eq, Hash)]` lets Rust compare them.',
  wrong: withNamespace('dictionary Seal {\n  bytes imprint;\n};'),
  right: withNamespace('[Traits=(Eq, Hash)]\ndictionary Seal {\n  bytes imprint;\n};'),
};

function firstBytesIn(record: RecordType): Anchor | undefined {
  for (const field of record.fields.filter(isCertain)) {
    const bytes = partsOf(field.type).find(part => isBuiltin(withoutOptional(part), 'bytes'));
    if (bytes) return field.origin.type(bytes);
  }
  return undefined;
}

export const bytesEqualityCheck: ApiCheck = {
  rules: [bytesEquality],
  definition(definition, { version, report }) {
    if (definition.kind !== 'record' || definition.traits.includes('Eq')) return;
    const bytes = firstBytesIn(definition);
    if (!bytes) return;
    const message =
      `Kotlin compares a \`ByteArray\` by identity, so two of ${shown(definition.name)} ` +
      'with the same bytes are unequal.';
    report(bytesEquality, bytes, message, {
      fixes: () =>
        version >= VALUE_TYPE_TRAITS_SINCE
          ? definition.origin.fixesFor({ kind: 'export-traits', traits: ['Eq', 'Hash'] })
          : [],
    });
  },
};
