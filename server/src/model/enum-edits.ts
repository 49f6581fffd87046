/** `enum Size { "Small" };` to `[Enum] interface Size { Small(); };`, whose variants can hold fields. */
import { NO_RESULT_WORDS } from '../language/builtin-types';
import { WEBIDL_MEMBER_KEYWORDS, WEBIDL_MODIFIERS, WEBIDL_TYPES } from '../language/foreign-words';
import { addAttribute, replace } from '../syntax/edits';
import { hasAttribute } from '../syntax/queries';
import { tokensIn } from '../syntax/spans';
import type { Definition, Edit, Member } from '../syntax/tree';

const PARSER_WORDS = [WEBIDL_TYPES, WEBIDL_MODIFIERS, WEBIDL_MEMBER_KEYWORDS, NO_RESULT_WORDS, new Set(['boolean', 'float', 'double', 'constructor'])];

/** Out of its quotes, a name may be a word of the parser's; it drops a leading `_`. `Error` it lets through. */
export const unquotedVariant = (name: string): string => (name !== 'Error' && PARSER_WORDS.some(words => words.has(name)) ? `_${name}` : name);

/** `fieldsOf` gives what goes in a variant's parentheses. */
export function enumToInterfaceEdits(definition: Definition, fieldsOf: (variant: Member) => string = () => ''): Edit[] {
  const isMarked = hasAttribute(definition, 'Error') || hasAttribute(definition, 'Enum');
  const commas = tokensIn({ ...definition, start: definition.open!.end }).filter(token => token.kind === ',');
  return [
    ...(isMarked ? [] : [addAttribute(definition, 'Enum')]),
    replace(definition.keyword, 'interface'),
    ...definition.members.map(variant => replace(variant.name!, `${unquotedVariant(variant.name!.text)}(${fieldsOf(variant)});`)),
    ...commas.map(comma => replace(comma, '')),
  ];
}
