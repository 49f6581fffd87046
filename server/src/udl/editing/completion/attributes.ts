/** Suggestions between `[` and `]`: attributes by what they decorate, and their values. */
import {
  ATTRIBUTES,
  BESIDE_ENUM,
  EXPORTED_TRAITS,
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  type AttributeFacts,
  type Place,
} from '../../../uniffi/attributes';
import { isAvailable, type Availability, type Version } from '../../../uniffi/versions';
import { isThrowable } from '../../checks/throws';
import { categoryOf, hasVariants } from '../../model/types';
import type { Token } from '../../syntax/tree';
import { describeItem } from '../hover/declaration';
import { explainAttribute, explainTrait, OUTSIDE_KIND_SUMMARIES } from '../hover/explanations';
import { namesCrate } from '../mentions';
import { entryNames, textBetween } from './site';
import { quoted, type Request, type Suggestion } from './suggestion';
import { definitionSuggestion, importSuggestions, ownTypes } from './types';

export const PLACES_OF_KEYWORD: ReadonlyMap<string, readonly Place[]> = new Map<string, Place[]>([
  ['namespace', ['namespace']],
  ['dictionary', ['dictionary']],
  ['enum', ['enum']],
  ['interface', ['interface', 'variants']],
  ['callback', ['callback']],
  ['typedef', ['typedef']],
]);

/** Pairs that UniFFI refuses in one list, though each suits the place. */
const CONFLICTS: readonly (Availability & { readonly pair: readonly string[] })[] = [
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

export function attributeFits(name: string, place: Place, version: Version): boolean {
  const facts = ATTRIBUTES.get(name);
  const here = facts?.places.get(place);
  return here !== undefined && isAvailable(facts!, version) && isAvailable(here, version);
}

/** The rest of the list after the cursor, and the tokens of the item that it decorates, if that is written yet. */
function lookAhead({ cursor, typed, following }: Request): {
  rest: readonly Token[];
  item: readonly Token[];
} {
  const stop = following.findIndex(token => [']', '[', ';', '{', '}'].includes(token.kind));
  const length = following[stop]?.kind === ']' ? stop + 1 : 0;
  const [rest, item] = [following.slice(0, length), following.slice(length)];
  const isApart =
    item[0]?.kind !== 'word' ||
    /\n\s*(?:\n|\/\/\/)/.test(textBetween(rest.at(-1) ?? typed ?? cursor, item[0]));
  return { rest, item: isApart ? [] : item };
}

function placesOfDefinition({ cursor }: Request, [keyword]: readonly Token[]): readonly Place[] {
  const places =
    PLACES_OF_KEYWORD.get(keyword?.text ?? '') ?? [...PLACES_OF_KEYWORD.values()].flat();
  const first =
    keyword?.text === 'interface'
      ? cursor.piece.definitions.find(each => each.keyword === keyword)?.members[0]
      : undefined;
  if (!first || first.garbled) return places;
  return first.kind === 'variant' || (first.kind === 'method' && !first.name)
    ? ['variants']
    : ['interface'];
}

function placesAt(request: Request, item: readonly Token[]): readonly Place[] {
  const { body, level } = request;
  if (!body) return placesOfDefinition(request, item);
  if (hasVariants(body) || body.kind === 'dictionary') return [];
  if (level.outer!.opener?.kind === '(') return ['argument'];
  if (body.kind === 'namespace') return ['function'];
  if (item[0]?.text === 'constructor') return ['constructor'];
  return item.length > 0 || categoryOf(body) !== 'object' ? ['method'] : ['method', 'constructor'];
}

function attributeSuggestion(
  request: Request,
  facts: AttributeFacts,
  present: readonly string[],
): Suggestion {
  const { name, forms } = facts;
  const base = {
    label: name,
    kind: 'attribute',
    documentation: () => explainAttribute(facts, request.unit.project.version),
  } as const;
  if (name === 'WithForeign' && !present.includes('Trait'))
    return { ...base, label: 'Trait, WithForeign' };
  if (forms.flag || request.following[0]?.kind === '=') return base;
  if (name === 'Self') return { ...base, label: 'Self=ByArc' };
  return {
    ...base,
    text: `${name}=`,
    snippet: name + (VALUE_SNIPPETS[name] ?? '="$1"'),
    leadsOn: name !== 'Name',
  };
}

export function attributeSuggestions(request: Request): Suggestion[] {
  const { version } = request.unit.project;
  const { rest, item } = lookAhead(request);
  const present = [...request.level.earlier, ...entryNames(rest)].filter(name =>
    ATTRIBUTES.has(name),
  );
  const places = placesAt(request, item).filter(place =>
    present.every(name => ATTRIBUTES.get(name)!.places.has(place)),
  );
  const suits = (name: string, place: Place): boolean => {
    if (place === 'typedef' && present.length > 0) return false;
    if (name === 'Enum' && place === 'enum') return false;
    if (name === 'Self' && request.body?.kind === 'callback') return false;
    if (name === 'ByMutRef' && item[0] && item[0].text !== 'bytes') return false;
    return attributeFits(name, place, version);
  };
  const conflicts = (name: string): boolean =>
    CONFLICTS.some(
      conflict =>
        isAvailable(conflict, version) &&
        conflict.pair.includes(name) &&
        conflict.pair.some(each => present.includes(each)),
    );
  return [...ATTRIBUTES.values()]
    .filter(
      ({ name }) =>
        !present.includes(name) && !conflicts(name) && places.some(place => suits(name, place)),
    )
    .map(facts => attributeSuggestion(request, facts, present));
}

/** UniFFI throws objects and plain enums too, but errors are what is usually meant. */
function throwables(request: Request): Suggestion[] {
  const {
    model,
    project: { version },
  } = request.unit;
  const throwable = ownTypes(request).filter(each => isThrowable(model, each, version));
  const own = throwable
    .map(definitionSuggestion)
    .map(each => ({ ...each, unlikely: each.kind !== 'error' }));
  const imported =
    version < TYPEDEF_EXTERN_UNTIL
      ? []
      : importSuggestions(request, each => categoryOf(each) === 'error');
  return [...own, ...imported].map(each =>
    request.typed?.kind === 'string' ? { ...each, ...quoted(request, each.label) } : each,
  );
}

/** The crate's dependencies, those with UDL first, by the name that their generated code has. */
function crates(request: Request): Suggestion[] {
  const dependencies = request.unit.project.crate?.dependencies ?? [];
  return dependencies
    .filter(
      each =>
        each.section === 'dependencies' &&
        !/^uniffi(?:_(?:core|macros|bindgen|build|meta))?$/.test(each.packageName),
    )
    .map(dependency => {
      const found = request.neighbours.find(
        each => each.isDependency && each.crate.packageName === dependency.packageName,
      );
      const namespace = found?.model.namespace;
      const documentation = namespace && ((): string => describeItem(namespace));
      return {
        ...quoted(request, found?.crate.libName ?? dependency.name),
        kind: 'crate',
        detail: found && 'has UDL',
        unlikely: !found,
        documentation,
      };
    });
}

/** Inside `Traits=(…)`. */
export function traitSuggestions({
  unit: {
    project: { version },
  },
  level,
  following,
}: Request): Suggestion[] {
  const present = [
    ...level.earlier,
    ...entryNames(following.slice(0, following.findIndex(token => token.kind === ')') + 1)),
  ];
  return [...EXPORTED_TRAITS]
    .filter(([name, trait]) => isAvailable(trait, version) && !present.includes(name))
    .map(([label]) => ({
      label,
      kind: 'value',
      documentation: () => explainTrait(label, version)!,
    }));
}

export function attributeValueSuggestions(request: Request, name: string): Suggestion[] {
  const { version } = request.unit.project;
  const facts = ATTRIBUTES.get(name);
  if (!facts || !isAvailable(facts, version) || !isAvailable(facts.forms.value ?? {}, version))
    return [];
  if (namesCrate(name)) return crates(request);
  switch (name) {
    case 'Throws':
      return throwables(request);
    case 'Self':
      return [
        { label: 'ByArc', kind: 'value', documentation: () => explainAttribute(facts, version) },
      ];
    case 'Traits':
      return traitSuggestions({ ...request, level: { parts: [], earlier: [] }, following: [] }).map(
        each => ({ ...each, text: `(${each.label})`, snippet: `(${each.label}$1)` }),
      );
    case 'Rust':
      return [...RUST_ATTRIBUTE_KINDS].map(([word, kind]) => ({
        ...quoted(request, word),
        kind: 'value',
        documentation: () => OUTSIDE_KIND_SUMMARIES[kind],
      }));
    default:
      return [];
  }
}
