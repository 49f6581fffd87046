/** Writes a type of the model as Rust, for messages. Pointers and paths are left out. */
import type { Type } from '../../api';

const BUILTIN_NAMES: ReadonlyMap<string, string> = new Map([
  ['boolean', 'bool'],
  ['string', 'String'],
  ['bytes', 'Vec<u8>'],
  ['timestamp', 'SystemTime'],
  ['duration', 'Duration'],
]);

const WRAPPER_NAMES = { optional: 'Option', sequence: 'Vec', set: 'HashSet' } as const;

export function formatRustType(type: Type): string {
  switch (type.kind) {
    case 'builtin':
      return BUILTIN_NAMES.get(type.name) ?? type.name;
    case 'optional':
    case 'sequence':
    case 'set':
      return `${WRAPPER_NAMES[type.kind]}<${formatRustType(type.inner)}>`;
    case 'map':
      return `HashMap<${formatRustType(type.key)}, ${formatRustType(type.value)}>`;
    case 'named':
      return type.name;
    case 'unresolved':
      return type.arguments ? `${type.name}<${type.arguments}>` : type.name;
  }
}
