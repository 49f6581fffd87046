/**
 * Rewrites `enum Size { "Small" };` as `[Enum] interface Size { Small(); };`, whose variants can
 * hold fields.
 */
import { REMOTE_ENUM_INTERFACES_SINCE } from '../../uniffi/attribute-changes';
import { KEYWORD_TYPES, NO_RESULT_WORDS } from '../../uniffi/builtin-types';
import { shortVersion, type Version } from '../../uniffi/versions';
import { WEBIDL_MEMBER_KEYWORDS, WEBIDL_MODIFIERS, WEBIDL_TYPES } from '../foreign-words';
import { addAttribute, removeAttribute, replace } from '../syntax/edits';
import { attributeOf, hasAttribute } from '../syntax/queries';
import { after, between, cover, tokensIn } from '../syntax/spans';
import type { Definition, Edit, Member } from '../syntax/tree';

const PARSER_WORDS: ReadonlySet<string> = new Set([
  ...WEBIDL_TYPES,
  ...WEBIDL_MODIFIERS,
  ...WEBIDL_MEMBER_KEYWORDS,
  ...NO_RESULT_WORDS,
  ...KEYWORD_TYPES,
  'constructor',
]);

/** Without quotes, a word of the parser's needs a leading `_`. Only `Error` does not. */
export const unquotedVariant = (name: string): string =>
  name !== 'Error' && PARSER_WORDS.has(name) ? `_${name}` : name;

/** The comma that an `enum` needs before a variant can be added. */
export function commaBeforeNewVariant({ members, close }: Definition): Edit[] {
  const last = members.at(-1);
  if (!last || !close) return [];
  const hasComma = tokensIn(cover(last, close)).some(token => token.kind === ',');
  return hasComma ? [] : [replace(after(last), ',')];
}

const canBeUnquoted = ({ name }: Member): boolean => /^[A-Za-z]\w*$/.test(name?.text ?? '');

/** An error has no `Enum`, and UniFFI accepts anything beside `Enum` once `Traits` is there. */
const needsRemoteBesideEnum = (definition: Definition): boolean =>
  hasAttribute(definition, 'Remote') &&
  !hasAttribute(definition, 'Error') &&
  !hasAttribute(definition, 'Traits');

/** Why the interface form cannot say what this flat enum says, if so. */
export function enumToInterfaceObstacle(
  definition: Definition,
  version: Version,
): string | undefined {
  if (hasAttribute(definition, 'NonExhaustive')) return 'An interface cannot be `[NonExhaustive]`.';
  if (needsRemoteBesideEnum(definition) && version < REMOTE_ENUM_INTERFACES_SINCE) {
    const since = shortVersion(REMOTE_ENUM_INTERFACES_SINCE);
    return `An \`[Enum] interface\` can be \`[Remote]\` only from UniFFI ${since} on.`;
  }
  if (definition.members.every(canBeUnquoted)) return undefined;
  return 'A variant has a name that cannot be written without quotes.';
}

/** The interface needs one of `Enum` and `Error`, and cannot have both. */
function attributeEdits(definition: Definition): Edit[] {
  const enumAttribute = attributeOf(definition, 'Enum');
  if (hasAttribute(definition, 'Error')) {
    return enumAttribute ? [removeAttribute(definition, enumAttribute)] : [];
  }
  return enumAttribute ? [] : [addAttribute(definition, 'Enum')];
}

/** `fieldsOf` gives what goes in a variant's parentheses. */
export function enumToInterfaceEdits(
  definition: Definition,
  fieldsOf: (variant: Member) => string = () => '',
): Edit[] {
  const variantEdits = definition.members.flatMap(variant => {
    const { name } = variant;
    return name ? [replace(name, `${unquotedVariant(name.text)}(${fieldsOf(variant)});`)] : [];
  });
  const body = between(definition.open ?? definition.keyword, after(definition));
  const commas = tokensIn(body).filter(token => token.kind === ',');
  return [
    ...attributeEdits(definition),
    replace(definition.keyword, 'interface'),
    ...variantEdits,
    ...commas.map(comma => replace(comma, '')),
  ];
}
