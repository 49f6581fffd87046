/** Suggestions between `[` and `]`: the attributes that suit what the list decorates. */
import {
  ATTRIBUTES,
  BESIDE_ENUM,
  type AttributeFacts,
  type AttributeSite,
} from '../../../uniffi/attributes';
import { isAvailable, type Availability, type Version } from '../../../uniffi/versions';
import { categoryOf, hasVariants } from '../../model/categories';
import type { Token, TokenKind } from '../../syntax/tree';
import { explainAttribute } from '../hover/explanations';
import { entryNames, textBetween } from './context';
import type { CompletionRequest, Suggestion } from './suggestion';

/** What a definition that starts with a keyword can be, in the terms of the attribute table. */
const SITES_OF_KEYWORD: ReadonlyMap<string, readonly AttributeSite[]> = new Map<
  string,
  AttributeSite[]
>([
  ['namespace', ['namespace']],
  ['dictionary', ['dictionary']],
  ['enum', ['enum']],
  ['interface', ['interface', 'variants']],
  ['callback', ['callback']],
  ['typedef', ['typedef']],
]);

const SITES_OF_ANY_DEFINITION: readonly AttributeSite[] = [...SITES_OF_KEYWORD.values()].flat();

/** Two attributes that UniFFI refuses in one list, though each is allowed there alone. */
interface Conflict extends Availability {
  readonly pair: readonly string[];
}

const CONFLICTS: readonly Conflict[] = [
  { pair: ['Enum', 'Error'] },
  { pair: ['Enum', 'Remote'], until: BESIDE_ENUM.Remote },
  { pair: ['ByRef', 'ByMutRef'] },
  { pair: ['Remote', 'WithForeign'] },
];

const VALUE_SNIPPETS: Readonly<Record<string, string>> = {
  Name: '=${1:name}',
  Throws: '=',
  Traits: '=($1)',
};
const QUOTED_VALUE_SNIPPET = '="$1"';

/** Any of these but `]` shows that the list is not closed yet. */
const ENDS_OF_LIST: ReadonlySet<TokenKind> = new Set([']', '[', ';', '{', '}']);
const BLANK_LINE_OR_DOCSTRING = /\n\s*(?:\n|\/\/\/)/;

/** The attribute list that the cursor is in. */
interface ListAtCursor {
  /** The known attributes that it holds, before and after the cursor. */
  readonly present: readonly string[];
  /** The first word of the item that it decorates, if that is written yet. */
  readonly nextWord?: Token;
}

function isAllowedOn(facts: AttributeFacts, site: AttributeSite, version: Version): boolean {
  const availability = facts.sites.get(site);
  if (!availability) return false;
  return isAvailable(facts, version) && isAvailable(availability, version);
}

/** Whether a keyword's definition can have all these attributes. Unknown ones do not count. */
export function keywordTakesAttributes(
  keyword: string,
  names: readonly string[],
  version: Version,
): boolean {
  const attributes = names.flatMap(name => ATTRIBUTES.get(name) ?? []);
  const sites = SITES_OF_KEYWORD.get(keyword) ?? [];
  return sites.some(site => attributes.every(facts => isAllowedOn(facts, site, version)));
}

function listAtCursor({ cursor, typed, level, following }: CompletionRequest): ListAtCursor {
  const endIndex = following.findIndex(token => ENDS_OF_LIST.has(token.kind));
  const isClosed = following[endIndex]?.kind === ']';
  const restOfList = isClosed ? following.slice(0, endIndex + 1) : [];
  const names = [...level.earlierEntries, ...entryNames(restOfList)];
  const present = names.filter(name => ATTRIBUTES.has(name));

  const next = following[restOfList.length];
  if (next?.kind !== 'word') return { present };
  const gap = textBetween(restOfList.at(-1) ?? typed ?? cursor, next);
  return BLANK_LINE_OR_DOCSTRING.test(gap) ? { present } : { present, nextWord: next };
}

function sitesOfDefinition(keyword: Token | undefined): readonly AttributeSite[] {
  const sites = SITES_OF_KEYWORD.get(keyword?.text ?? '') ?? SITES_OF_ANY_DEFINITION;
  if (keyword?.text !== 'interface') return sites;

  // The first member shows whether the interface is an object or holds variants.
  const definition = keyword.piece.definitions.find(candidate => candidate.keyword === keyword);
  const first = definition?.members[0];
  if (!first || first.hasSyntaxError) return sites;
  const isNamelessMethod = first.kind === 'method' && !first.name;
  return first.kind === 'variant' || isNamelessMethod ? ['variants'] : ['interface'];
}

/** What the list may turn out to decorate. */
function sitesOfList(
  { body, level }: CompletionRequest,
  { nextWord }: ListAtCursor,
): readonly AttributeSite[] {
  if (!body) return sitesOfDefinition(nextWord);
  if (hasVariants(body) || body.kind === 'dictionary') return [];
  if (level.bracket?.outer.bracket?.kind === '(') return ['argument'];
  if (body.kind === 'namespace') return ['function'];
  if (nextWord) return nextWord.text === 'constructor' ? ['constructor'] : ['method'];
  return categoryOf(body) === 'object' ? ['method', 'constructor'] : ['method'];
}

/** Where the attribute table allows an attribute, but it would be wrong or have no effect. */
function isPointless(
  { body }: CompletionRequest,
  { present, nextWord }: ListAtCursor,
  name: string,
  site: AttributeSite,
): boolean {
  if (site === 'typedef' && present.length > 0) return true;
  if (name === 'Enum') return site === 'enum';
  if (name === 'Self') return body?.kind === 'callback';
  if (name === 'ByMutRef') return nextWord !== undefined && nextWord.text !== 'bytes';
  return false;
}

function conflictsWith({ present }: ListAtCursor, name: string, version: Version): boolean {
  if (present.includes(name)) return true;
  const conflicts = CONFLICTS.filter(
    conflict => isAvailable(conflict, version) && conflict.pair.includes(name),
  );
  return conflicts.some(({ pair }) => pair.some(other => present.includes(other)));
}

function attributeSuggestion(
  { unit, following }: CompletionRequest,
  { present }: ListAtCursor,
  facts: AttributeFacts,
): Suggestion {
  const { name, forms } = facts;
  const bare: Suggestion = {
    label: name,
    kind: 'attribute',
    documentation: () => explainAttribute(facts, unit.project.version),
  };
  if (name === 'WithForeign' && !present.includes('Trait')) {
    return { ...bare, label: 'Trait, WithForeign' };
  }
  if (forms.flag || following[0]?.kind === '=') return bare;
  if (name === 'Self') return { ...bare, label: 'Self=ByArc' };
  return {
    ...bare,
    text: `${name}=`,
    snippet: name + (VALUE_SNIPPETS[name] ?? QUOTED_VALUE_SNIPPET),
    reopensList: name !== 'Name',
  };
}

export function attributeSuggestions(request: CompletionRequest): Suggestion[] {
  const { version } = request.unit.project;
  const list = listAtCursor(request);
  const suitsPresentAttributes = (site: AttributeSite): boolean =>
    list.present.every(name => ATTRIBUTES.get(name)?.sites.has(site));
  const sites = sitesOfList(request, list).filter(suitsPresentAttributes);
  const suitsSomePlace = (facts: AttributeFacts): boolean =>
    sites.some(
      site => isAllowedOn(facts, site, version) && !isPointless(request, list, facts.name, site),
    );
  return [...ATTRIBUTES.values()]
    .filter(facts => !conflictsWith(list, facts.name, version))
    .filter(suitsSomePlace)
    .map(facts => attributeSuggestion(request, list, facts));
}
