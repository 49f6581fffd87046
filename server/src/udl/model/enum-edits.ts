/** `enum Size { "Small" };` to `[Enum] interface Size { Small(); };`, whose variants can hold fields. */
import { BESIDE_ENUM } from '../../uniffi/attributes';
import { KEYWORD_TYPES, NO_RESULT_WORDS } from '../../uniffi/builtin-types';
import { shortVersion, type Version } from '../../uniffi/versions';
import { WEBIDL_MEMBER_KEYWORDS, WEBIDL_MODIFIERS, WEBIDL_TYPES } from '../foreign-words';
import { addAttribute, removeAttribute, replace } from '../syntax/edits';
import { attributeOf, hasAttribute } from '../syntax/queries';
import { tokensIn } from '../syntax/spans';
import type { Definition, Edit, Member } from '../syntax/tree';

const PARSER_WORDS = [
  WEBIDL_TYPES,
  WEBIDL_MODIFIERS,
  WEBIDL_MEMBER_KEYWORDS,
  NO_RESULT_WORDS,
  KEYWORD_TYPES,
  new Set(['constructor']),
];

/** Out of its quotes, a name may be a word of the parser's; it drops a leading `_`. `Error` it lets through. */
export const unquotedVariant = (name: string): string =>
  name !== 'Error' && PARSER_WORDS.some(words => words.has(name)) ? `_${name}` : name;

/** Why the interface form cannot say what this flat enum says, if so. */
export function enumToInterfaceObstacle(
  definition: Definition,
  version: Version,
): string | undefined {
  const has = (attribute: string): boolean => hasAttribute(definition, attribute);
  if (has('NonExhaustive')) return 'An interface cannot be `[NonExhaustive]`.';
  // UniFFI lets anything pass beside `Enum` once `Traits` is there.
  if (has('Remote') && !has('Error') && !has('Traits') && version < BESIDE_ENUM.Remote) {
    return `An \`[Enum] interface\` can be \`[Remote]\` only from UniFFI ${shortVersion(BESIDE_ENUM.Remote)} on.`;
  }
  const arePlain = definition.members.every(variant => /^[A-Za-z]\w*$/.test(variant.name!.text));
  return arePlain ? undefined : 'A variant has a name that cannot be written without quotes.';
}

/** `fieldsOf` gives what goes in a variant's parentheses. */
export function enumToInterfaceEdits(
  definition: Definition,
  fieldsOf: (variant: Member) => string = () => '',
): Edit[] {
  const isError = hasAttribute(definition, 'Error');
  const mark = attributeOf(definition, 'Enum');
  const commas = tokensIn({ ...definition, start: definition.open!.end }).filter(
    token => token.kind === ',',
  );
  return [
    ...(isError && mark ? [removeAttribute(definition, mark)] : []),
    ...(isError || mark ? [] : [addAttribute(definition, 'Enum')]),
    replace(definition.keyword, 'interface'),
    ...definition.members.map(variant =>
      replace(variant.name!, `${unquotedVariant(variant.name!.text)}(${fieldsOf(variant)});`),
    ),
    ...commas.map(comma => replace(comma, '')),
  ];
}
