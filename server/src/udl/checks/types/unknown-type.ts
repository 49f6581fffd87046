/** A name that no definition has. */
import { baseName } from '../../../base/paths';
import { inNamespace } from '../../../diagnostics/examples';
import { shown, spellingHint } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import type { Source } from '../../../project/files/sources';
import { LIKELY_FOREIGN_TYPES } from '../../foreign-words';
import { treeOf } from '../../trees';
import type { CheckContext } from '../check';
import { changeTo, suggestSpelling, type SpellingSuggestions } from '../fixes';
import { externalTypeFixes, newTypeFixes, type TypeUse } from './declaration-fixes';

export const unknownType: Rule = {
  code: 'unknown-type',
  group: 'udl',
  level: 'error',
  summary: 'No type has this name.',
  explanation:
    'Every type must be declared in the same interface: UDL has no imports. A type of another ' +
    'crate is declared with `[External="crate"] typedef record Name;`, and one that this crate ' +
    'exports with proc-macros with `typedef record Name;`.',
  wrong: inNamespace('Baskte current();', 'interface Basket {};'),
  right: inNamespace('Basket current();', 'interface Basket {};'),
};

export const declaresType = (source: Source, typeName: string): boolean =>
  treeOf(source).definitions.some(
    ({ kind, name }) => kind !== 'namespace' && name?.text === typeName,
  );

/** What another language's name for a type most likely means, and then the near spellings. */
function suggestTypes(
  { name, isThrown }: TypeUse,
  candidates: readonly string[],
): SpellingSuggestions {
  const spelling = suggestSpelling(name, candidates);
  const likely = isThrown ? undefined : LIKELY_FOREIGN_TYPES.get(name.text);
  if (likely === undefined) return spelling;
  const hint = spellingHint([likely]);
  if (hint === spelling.hint) return spelling;
  return { hint, fixes: [changeTo(name, likely), ...spelling.fixes] };
}

/** `candidates` are the names that would be valid here. */
export function reportUnknownType(
  use: TypeUse,
  candidates: readonly string[],
  context: CheckContext,
): void {
  const { model, version, siblings, report } = context;
  const { name } = use;
  const { hint, fixes } = suggestTypes(use, candidates);
  // The name may well be that of the definition that did not parse.
  if (!hint && model.hidesNames) return;
  const sibling = siblings.find(source => declaresType(source, name.text));
  const message = sibling
    ? `${shown(name.text)} is declared in ${baseName(sibling.path)}, but one UDL file cannot see ` +
      'another of the same crate. Move it here, or join the files.'
    : `No type is named ${shown(name.text)}.${hint}`;
  report(unknownType, name, message, {
    fixes: fixContext => [
      ...externalTypeFixes(use, version, fixContext),
      ...fixes,
      ...(sibling ? [] : newTypeFixes(model, use)),
    ],
  });
}
