/** Whether a UDL type's Rust is the right kind of item: a struct, an enum or a trait. */
import type { Rule } from '../../diagnostics/rule';
import type { RustItem } from '../../rust/source/items';
import { CATEGORY_TITLES, categoryOf, hasVariants } from '../../udl/model/categories';
import { headOf } from '../../udl/syntax/queries';
import type { Definition } from '../../udl/syntax/tree';
import { isTrait } from '../definitions';
import { declaredHere, type RustContext } from './context';
import { exampleCrate, PEN_RUST, penUdl } from './examples';
import { addAttributeFix } from './fixes';

export const wrongKind: Rule = {
  code: 'rust-wrong-kind',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Rust item of this name is another kind of thing.',
  explanation:
    'A `dictionary` is a struct, and an `enum` is an enum. An `interface` is any type, a ' +
    '`[Trait] interface` or a `callback interface` a trait.',
  exampleVersion: '0.33',
  wrong: exampleCrate(penUdl(''), PEN_RUST),
  right: exampleCrate(penUdl('[Trait]\n'), PEN_RUST),
};

function usualKindFor(definition: Definition): RustItem['kind'] {
  if (isTrait(definition)) return 'trait';
  return hasVariants(definition) ? 'enum' : 'struct';
}

export function hasFittingKind(definition: Definition, item: RustItem): boolean {
  if (item.kind === usualKindFor(definition)) return true;
  return categoryOf(definition) === 'object' && item.kind === 'enum';
}

const withArticle = (noun: string): string => (/^[aeiou]/.test(noun) ? `an ${noun}` : `a ${noun}`);

export function reportWrongKind(
  definition: Definition,
  item: RustItem,
  context: RustContext,
): void {
  const category = categoryOf(definition);
  const actual = withArticle(item.kind);
  const declared = withArticle(CATEGORY_TITLES[category]);
  const needed = withArticle(usualKindFor(definition));
  const message = `\`${item.name}\` is ${actual} in Rust, but ${declared} needs ${needed}.`;
  const lacksOnlyTrait = category === 'object' && item.kind === 'trait';
  context.report(wrongKind, headOf(definition), message, {
    related: declaredHere(item),
    fixes: () => (lacksOnlyTrait ? [addAttributeFix(definition, 'Trait')] : []),
  });
}
