/** Fixes that declare a type which is used, and declared nowhere. */
import type { FixContext } from '../../../diagnostics/diagnostic';
import { BUILTIN_TYPES } from '../../../uniffi/builtin-types';
import type { Version } from '../../../uniffi/versions';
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

const NEW_KINDS = ['dictionary', 'enum', 'interface', 'error', 'callback interface'] as const;
type NewKind = (typeof NEW_KINDS)[number];

const KINDS_BY_ENDING: readonly { ending: RegExp; kind: NewKind }[] = [
  { ending: /(?:Error|Exception|Failure)$/, kind: 'error' },
  { ending: /(?:Callback|Listener|Handler|Delegate|Observer)s?$/, kind: 'callback interface' },
  { ending: /(?:Kind|Type|Status|State|Mode|Level)$/, kind: 'enum' },
  { ending: /(?:Client|Manager|Service|Builder|Store|Session|Connection)$/, kind: 'interface' },
];

/** The kinds of type that would do, the likeliest first. */
function possibleKinds({ name, user, isThrown }: TypeUse): readonly NewKind[] {
  if (isThrown) return ['error'];
  if (defaultAsName(user)) return ['enum'];
  const likeliest = KINDS_BY_ENDING.find(({ ending }) => ending.test(name.text))?.kind;
  if (!likeliest) return NEW_KINDS;
  return [likeliest, ...NEW_KINDS.filter(kind => kind !== likeliest)];
}

/** The least that is a valid definition for this use. */
function definitionText(kind: NewKind, use: TypeUse, indent: string): string {
  const name = use.name.text;
  switch (kind) {
    case 'error':
      return `[Error]\nenum ${name} {\n${indent}"Failed",\n};`;
    case 'enum': {
      const variant = defaultAsName(use.user)?.text ?? 'Other';
      return `enum ${name} {\n${indent}"${variant}",\n};`;
    }
    case 'interface':
      return `interface ${name} {\n${indent}constructor();\n};`;
    default:
      return `${kind} ${name} {\n};`;
  }
}

/** A custom type sees only what is defined above it. */
const insertNear = (user: Item, text: string): Edit =>
  user.kind === 'typedef' ? insertAbove(user, text) : insertBelow(definitionOf(user), text);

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
    const title = `Declare \`${name}\` as a type of the crate \`${crate.libName}\``;
    return [{ title, edits: [insertNear(use.user, typedefText(parts, name))] }];
  });
}

export function newTypeFixes(model: Model, use: TypeUse): FixDraft[] {
  const name = use.name.text;
  const canNameType = /^[A-Za-z]\w*$/.test(name) && !BUILTIN_TYPES.has(name);
  if (!canNameType) return [];
  const indent = indentUnit(model, definitionOf(use.user));
  return possibleKinds(use).map(kind => ({
    title: `Create ${kind} \`${name}\``,
    edits: [insertNear(use.user, definitionText(kind, use, indent))],
  }));
}
