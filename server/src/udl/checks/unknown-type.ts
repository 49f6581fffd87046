/** A name that no definition has, and the ways to give it one. */
import { baseName } from '../../base/paths';
import type { FixContext } from '../../diagnostics/diagnostic';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { LIKELY_FOREIGN_TYPES } from '../foreign-words';
import { definitionNamed } from '../lowering';
import { indentUnit, insertAbove, insertBelow } from '../model/layout';
import { externalTypedef, typedefText } from '../model/outside';
import { definitionOf } from '../syntax/queries';
import type { Edit, Item, Name } from '../syntax/tree';
import { treeOf } from '../trees';
import type { CheckContext, FixDraft } from './check';
import { changeTo, respelling, shown } from './fixes';
import { inNamespace, udlRule } from './udl-rule';

export const unknownType = udlRule(
  'unknown-type',
  'No type has this name.',
  inNamespace('Baskte current();', 'interface Basket {};'),
  inNamespace('Basket current();', 'interface Basket {};'),
  {
    explanation:
      'Every type must be declared in the same interface: UDL has no imports. A type of another crate is declared with `[External="crate"] typedef record Name;`, and one that this crate exports with proc-macros with `typedef record Name;`.',
  },
);

type NewKind = 'dictionary' | 'enum' | 'interface' | 'error' | 'callback interface';

function likeliestKinds(name: string, user: Item, thrown: boolean): NewKind[] {
  if (thrown) return ['error'];
  if (user.kind !== 'namespace' && 'default' in user && user.default?.kind === 'string')
    return ['enum'];
  let first: NewKind = 'dictionary';
  if (/(?:Error|Exception|Failure)$/.test(name)) first = 'error';
  else if (/(?:Callback|Listener|Handler|Delegate|Observer)s?$/.test(name))
    first = 'callback interface';
  else if (/(?:Kind|Type|Status|State|Mode|Level)$/.test(name)) first = 'enum';
  else if (/(?:Client|Manager|Service|Builder|Store|Session|Connection)$/.test(name))
    first = 'interface';
  return [
    ...new Set<NewKind>([first, 'dictionary', 'enum', 'interface', 'error', 'callback interface']),
  ];
}

function skeleton(kind: NewKind, name: string, indent: string, variant?: string): string {
  if (kind === 'error') return `[Error]\nenum ${name} {\n${indent}"Failed",\n};`;
  if (kind === 'enum') return `enum ${name} {\n${indent}"${variant ?? 'Other'}",\n};`;
  return kind === 'interface'
    ? `interface ${name} {\n${indent}constructor();\n};`
    : `${kind} ${name} {\n};`;
}

/** A custom type sees only what is defined above it. */
const declare = (user: Item, text: string): Edit =>
  user.kind === 'typedef' ? insertAbove(user, text) : insertBelow(definitionOf(user), text);

function externalFixes(
  name: string,
  user: Item,
  { version }: CheckContext,
  { neighbours }: FixContext,
): FixDraft[] {
  return neighbours.flatMap(({ api, crate }) => {
    const definition = definitionNamed(api, name);
    const parts = definition && externalTypedef(definition, crate.libName, version);
    return parts
      ? [
          {
            title: `Declare \`${name}\` as a type of the crate \`${crate.libName}\``,
            edits: [declare(user, typedefText(parts, name))],
          },
        ]
      : [];
  });
}

function creationFixes(
  name: string,
  user: Item,
  thrown: boolean,
  { model }: CheckContext,
): FixDraft[] {
  if (!/^[A-Za-z]\w*$/.test(name) || BUILTIN_TYPES.has(name)) return [];
  const indent = indentUnit(model, definitionOf(user));
  const variant =
    'default' in user && user.default?.kind === 'string' ? user.default.text : undefined;
  return likeliestKinds(name, user, thrown).map(kind => ({
    title: `Create ${kind} \`${name}\``,
    edits: [declare(user, skeleton(kind, name, indent, variant))],
  }));
}

/** `candidates` are names that could stand here; `thrown` is for a name after `Throws=`. */
export function reportUnknownType(
  name: Name,
  user: Item,
  candidates: readonly string[],
  thrown: boolean,
  context: CheckContext,
): void {
  const { model, siblings, report } = context;
  const likely = thrown ? undefined : LIKELY_FOREIGN_TYPES.get(name.text);
  const spelling = respelling(name, candidates);
  const hint = likely ? ` Did you mean \`${likely}\`?` : spelling.hint;
  // The name may well be that of the definition that did not parse.
  if (!hint && model.hidesNames) return;
  const sibling = siblings.find(source =>
    treeOf(source).definitions.some(
      each => each.kind !== 'namespace' && each.name?.text === name.text,
    ),
  );
  const message = sibling
    ? `${shown(name.text)} is declared in ${baseName(sibling.path)}, but one UDL file cannot see another of the same crate. Move it here, or join the files.`
    : `No type is named ${shown(name.text)}.${hint}`;
  report(unknownType, name, message, {
    fixes: extras => [
      ...externalFixes(name.text, user, context, extras),
      ...(likely && !spelling.hint.includes(`\`${likely}\``) ? [changeTo(name, likely)] : []),
      ...spelling.fixes,
      ...(sibling ? [] : creationFixes(name.text, user, thrown, context)),
    ],
  });
}
