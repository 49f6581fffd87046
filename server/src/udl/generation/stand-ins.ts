/** Writes UDL that stands in for a type which an interface only names. */
import { getOrCreate } from '../../base/collections';
import { categoryOf, outsideTypeOf } from '../model/categories';
import { attributeValue, itemsOf } from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Definition, Name } from '../syntax/tree';

/** A typedef for a type of another crate, or of this crate's proc-macros. */
export interface OutsideTypedef {
  readonly node: Definition;
  readonly name: Name;
  /** Undefined where it names none. */
  readonly crate?: string;
}

export function outsideTypedefsAmong(definitions: readonly Definition[]): OutsideTypedef[] {
  return definitions.flatMap(node => {
    if (node.kind !== 'typedef' || !node.name) return [];
    const crate = outsideTypeOf(node).crate?.split('::')[0];
    const isOwnCustomType = categoryOf(node) === 'custom' && crate === undefined;
    return isOwnCustomType ? [] : [{ node, name: node.name, crate }];
  });
}

export class StandInWriter {
  private readonly thrownNames = new Set<string>();
  /** By type, the variants that defaults name, with their quotes. */
  private readonly usedVariants = new Map<string, Set<string>>();

  /** `definitions` are all that may use the types. */
  constructor(definitions: readonly Definition[]) {
    for (const item of definitions.flatMap(itemsOf)) {
      const thrown = attributeValue(item, 'Throws');
      if (thrown) this.thrownNames.add(thrown.text);
      if (!('default' in item) || item.default?.kind !== 'string' || !item.type) continue;
      const variants = getOrCreate(this.usedVariants, item.type.name.text, () => new Set());
      variants.add(textOf(item.default));
    }
  }

  /** The smallest definition that has the typedef's kind and fits every use of it. */
  write({ node, name }: OutsideTypedef): string {
    const written = textOf(name);
    if (categoryOf(node) === 'custom' && node.type)
      return `[Custom] typedef ${textOf(node.type)} ${written};`;
    switch (outsideTypeOf(node).kind ?? this.kindFromUses(name)) {
      case 'record':
        return `dictionary ${written} {};`;
      case 'enum':
        return this.writeEnum(name);
      case 'object':
        return `interface ${written} {};`;
      case 'trait':
        return `[Trait] interface ${written} {};`;
      case 'foreign-trait':
        return `[Trait, WithForeign] interface ${written} {};`;
      case 'callback':
        return `callback interface ${written} {};`;
    }
  }

  /** `typedef extern` does not say which of the two it is. */
  private kindFromUses({ text }: Name): 'enum' | 'record' {
    return this.thrownNames.has(text) || this.usedVariants.has(text) ? 'enum' : 'record';
  }

  private writeEnum(name: Name): string {
    const attribute = this.thrownNames.has(name.text) ? '[Error] ' : '';
    const variants = [...(this.usedVariants.get(name.text) ?? ['"StandIn"'])].join(', ');
    return `${attribute}enum ${textOf(name)} { ${variants} };`;
  }
}
