/** What Java, C# and C++ have in common: a type stands before the name, and a constructor has its class's name. */
import { upperCamelCase } from '../../base/casing';
import type { Form } from '../brace-outline';
import type { ApiItem } from '../items';

export const ENUM_ENTRY: Form = {
  kind: 'case',
  pattern: /^@?(?<name>\w+)/d,
  when: (_, listed) => listed,
};

/** Nothing but annotations and an access modifier stands before its name. */
export const CONSTRUCTOR: Form = {
  kind: 'constructor',
  pattern: /^(?:@\w+\s+)*(?:(?:public|private|protected|internal)\s+)?(?<name>\w+)\s*\(/d,
  until: /:/,
};

export const METHOD: Form = {
  kind: 'function',
  pattern: /^[^=(]*[\s&*@](?<name>\w+)\s*\(/d,
  until: /=>/,
};

export const FIELD: Form = { kind: 'property', pattern: /^[^=(]*[\s&*@](?<name>\w+)\s*(?:=|$)/d };

export const isType = ({ kind, key }: ApiItem): boolean =>
  kind !== 'function' && !key.includes('.');

/** An `Error` at the end of a thrown name becomes `Exception`. */
export function exceptionNames({ name, thrown }: ApiItem): string[] {
  const plain = upperCamelCase(name);
  return thrown ? [plain.replace(/Error$/, 'Exception'), plain] : [plain];
}
