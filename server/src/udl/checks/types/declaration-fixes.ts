/** Fixes that declare a type which is used, and declared nowhere. */
import type { FixContext } from '../../../diagnostics/diagnostic';
import { BUILTIN_TYPES } from '../../../uniffi/builtin-types';
import type { Version } from '../../../uniffi/versions';
import { escapeSnippet } from '../../editing/completion/suggestion';
import { definitionNamed } from '../../lowering';
import { indentUnit, insertAbove, insertBelow } from '../../model/layout';
import type { Model } from '../../model/model';
import { externalTypedef, typedefText } from '../../model/outside';
import { defaultAsName } from '../../model/references';
import { definitionOf } from '../../syntax/queries';
import type { Edit, Item, Name } from '../../syntax/tree';
import type { FixDraft } from '../check';

/** A mention of a type by its name. */
export interface TypeUse {
  readonly name: Name;
  readonly user: Item;
  /** The name follows `Throws=`. */
  readonly isThrown?: boolean;
}

export type NewKind =
  'dictionary' | 'enum' | 'interface' | 'error' | 'callback interface' | 'trait';

const USUAL_KINDS: readonly NewKind[] = [
  'dictionary',
  'enum',
  'interface',
  'error',
  'callback interface',
];

/** What the Rust shows of a type whose own source is missing. */
export interface NewTypeOptions {
  readonly kinds?: readonly NewKind[];
  readonly isRemote?: (kind: NewKind) => boolean;
}

const KINDS_BY_ENDING: readonly { ending: RegExp; kind: NewKind }[] = [
  { ending: /(?:Error|Exception|Failure)$/, kind: 'error' },
  { ending: /(?:Callback|Listener|Handler|Delegate|Observer)s?$/, kind: 'callback interface' },
  { ending: /(?:Kind|Type|Status|State|Mode|Level)$/, kind: 'enum' },
  { ending: /(?:Client|Manager|Service|Builder|Store|Session|Connection)$/, kind: 'interface' },
];

/** The kinds of type that would do, the likeliest first. */
function possibleKinds(
  { name, user, isThrown }: TypeUse,
  kinds: readonly NewKind[],
): readonly NewKind[] {
  if (isThrown) return ['error'];
  if (defaultAsName(user)) return ['enum'];
  const likeliest = KINDS_BY_ENDING.find(({ ending }) => ending.test(name.text))?.kind;
  if (!likeliest || !kinds.includes(likeliest)) return kinds;
  return [likeliest, ...kinds.filter(kind => kind !== likeliest)];
}

/** How the place for the cursor is written. */
interface Marks {
  /** For a name that is only there to be replaced. */
  readonly placeholder: (name: string) => string;
  readonly literal: (text: string) => string;
  readonly emptyLine: (indent: string) => string;
}

const PLAIN: Marks = { placeholder: name => name, literal: text => text, emptyLine: () => '' };
const WITH_CURSOR: Marks = {
  placeholder: name => `\${1:${name}}`,
  literal: escapeSnippet,
  emptyLine: indent => `${indent}$0\n`,
};

/** The least that is a valid definition for this use, without its attributes. */
function definitionText(kind: NewKind, use: TypeUse, indent: string, marks: Marks): string {
  const name = use.name.text;
  switch (kind) {
    case 'error':
      return `enum ${name} {\n${indent}"${marks.placeholder('Failed')}",\n};`;
    case 'enum': {
      const stated = defaultAsName(use.user)?.text;
      if (stated === undefined)
        return `enum ${name} {\n${indent}"${marks.placeholder('Other')}",\n};`;
      return `enum ${name} {\n${indent}"${marks.literal(stated)}",\n${marks.emptyLine(indent)}};`;
    }
    case 'interface':
      return `interface ${name} {\n${indent}constructor();\n${marks.emptyLine(indent)}};`;
    case 'trait':
      return `interface ${name} {\n${marks.emptyLine(indent)}};`;
    default:
      return `${kind} ${name} {\n${marks.emptyLine(indent)}};`;
  }
}

function attributesText(kind: NewKind, { isRemote }: NewTypeOptions): string {
  const attributes = [
    ...(kind === 'error' ? ['Error'] : []),
    ...(kind === 'trait' ? ['Trait'] : []),
    ...(isRemote?.(kind) ? ['Remote'] : []),
  ];
  return attributes.length > 0 ? `[${attributes.join(', ')}]\n` : '';
}

/** A custom type sees only what is defined above it. */
const insertNear = (user: Item, text: string): Edit =>
  user.kind === 'typedef' ? insertAbove(user, text) : insertBelow(definitionOf(user), text);

export const externalTypeTitle = (name: string, crate: string): string =>
  `Declare \`${name}\` as a type of the crate \`${crate}\``;

/** A typedef for each other crate that has a type of this name. */
export function externalTypeFixes(
  use: TypeUse,
  version: Version,
  { neighbours }: FixContext,
): FixDraft[] {
  const name = use.name.text;
  return neighbours.flatMap(({ api, crate }) => {
    const definition = definitionNamed(api, name);
    const parts = definition && externalTypedef(definition, crate.libName, version);
    if (!parts) return [];
    const title = externalTypeTitle(name, crate.libName);
    return [{ title, edits: [insertNear(use.user, typedefText(parts, name))] }];
  });
}

export function newTypeFixes(model: Model, use: TypeUse, options: NewTypeOptions = {}): FixDraft[] {
  const name = use.name.text;
  const canNameType = /^[A-Za-z]\w*$/.test(name) && !BUILTIN_TYPES.has(name);
  if (!canNameType) return [];
  const indent = indentUnit(model, definitionOf(use.user));
  const editFor = (kind: NewKind, marks: Marks): Edit =>
    insertNear(use.user, attributesText(kind, options) + definitionText(kind, use, indent, marks));
  return possibleKinds(use, options.kinds ?? USUAL_KINDS).map(kind => ({
    title: `Create ${kind} \`${name}\``,
    edits: [editFor(kind, PLAIN)],
    snippet: editFor(kind, WITH_CURSOR).text,
  }));
}
