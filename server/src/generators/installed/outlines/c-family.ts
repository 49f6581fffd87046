/** What Java, C# and C++ share: types precede names, and a constructor has its class's name. */
import {
  isTypeDefinition,
  isUsedAsError,
  definitionOf,
  type Api,
  type Element,
} from '../../../api';
import { upperCamelCase } from '../../../base/casing';
import { inList, type Form } from '../../../targets/shared/outline/brace-outline';

export const ENUM_ENTRY: Form = { kind: 'case', pattern: /^@?(?<name>\w+)/d, when: inList };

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

/** For a type or a variant. An `Error` at the end of a thrown name becomes `Exception`. */
export function classNames(name: string, element: Element, api: Api): string[] {
  const className = upperCamelCase(name);
  const type = definitionOf(element);
  const isThrown = isTypeDefinition(type) && isUsedAsError(api, type);
  return isThrown ? [className.replace(/Error$/, 'Exception'), className] : [className];
}
