/** `enum Size { "Small" };` to `[Enum] interface Size { Small(); };`, whose variants can hold fields. */
import { NO_RESULT_WORDS } from '../../language/builtin-types';
import { WEBIDL_MEMBER_KEYWORDS, WEBIDL_MODIFIERS, WEBIDL_TYPES } from '../../language/foreign-words';
import { release, shortVersion, type Version } from '../../language/versions';
import { addAttribute, removeAttribute, replace } from '../../syntax/edits';
import { attributeOf, hasAttribute } from '../../syntax/queries';
import { tokensIn } from '../../syntax/spans';
import type { Definition } from '../../syntax/tree';
import type { Draft } from './refactoring';

const PARSER_WORDS = [WEBIDL_TYPES, WEBIDL_MODIFIERS, WEBIDL_MEMBER_KEYWORDS, NO_RESULT_WORDS, new Set(['boolean', 'float', 'double', 'constructor'])];

/** Out of its quotes, a name may be a word of the parser's; it drops a leading `_`. `Error` it lets through. */
const unquoted = (name: string): string => (name !== 'Error' && PARSER_WORDS.some(words => words.has(name)) ? `_${name}` : name);

const REMOTE_BESIDE_ENUM_SINCE = release(33);

export function enumToInterface(definition: Definition, version: Version): Draft {
  const attribute = hasAttribute(definition, 'Error') ? 'Error' : 'Enum';
  const offer = { title: `Convert to \`[${attribute}] interface\``, kind: 'rewrite' } as const;
  if (hasAttribute(definition, 'NonExhaustive')) return { ...offer, obstacle: 'An interface cannot be `[NonExhaustive]`.' };
  // UniFFI lets anything pass beside `Enum` once `Traits` is there.
  if (attribute === 'Enum' && hasAttribute(definition, 'Remote') && !hasAttribute(definition, 'Traits') && version < REMOTE_BESIDE_ENUM_SINCE) {
    return { ...offer, obstacle: `An \`[Enum] interface\` can be \`[Remote]\` only from UniFFI ${shortVersion(REMOTE_BESIDE_ENUM_SINCE)} on.` };
  }
  if (!definition.members.every(variant => /^[A-Za-z]\w*$/.test(variant.name!.text))) {
    return { ...offer, obstacle: 'A variant has a name that cannot be written without quotes.' };
  }
  const commas = tokensIn({ ...definition, start: definition.open!.end }).filter(token => token.kind === ',');
  const needless = attribute === 'Error' ? attributeOf(definition, 'Enum') : undefined;
  const edits = [
    ...(needless ? [removeAttribute(definition, needless)] : []),
    ...(hasAttribute(definition, attribute) ? [] : [addAttribute(definition, attribute)]),
    replace(definition.keyword, 'interface'),
    ...definition.members.map(variant => replace(variant.name!, `${unquoted(variant.name!.text)}();`)),
    ...commas.map(comma => replace(comma, '')),
  ];
  return { ...offer, edits };
}
