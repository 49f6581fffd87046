/** Finds where a struct's field is set up and used, by the tokens of the files that can see it. */
import { isVisible, type InModule, type Module } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import type { RustField, RustStruct } from '../../rust/source/items';
import { TokenList } from '../../rust/source/skeleton/token-list';

export interface FieldUses {
  readonly path: string;
  readonly tokens: TokenList;
  /** The indexes of the field's name in `value.name`. */
  readonly accesses: readonly number[];
  /** The indexes of its name in `Type { name… }`, which may be a pattern too. */
  readonly initializers: readonly number[];
}

function hasOtherFieldOfItsName(module: Module, field: RustField): boolean {
  const items = module.bodies.flatMap(body => body.items);
  const structs = items.filter(item => item.kind === 'struct');
  return structs.some(({ fields }) =>
    fields.some(other => other !== field && other.name === field.name),
  );
}

function namesInBraces(tokens: TokenList, opener: number, name: string): number[] {
  const found: number[] = [];
  const closer = tokens.lastOf(opener);
  for (let index = opener + 1; index < closer; index = tokens.lastOf(index) + 1) {
    const startsEntry = index === opener + 1 || tokens.textAt(index - 1) === ',';
    if (startsEntry && tokens.textAt(index) === name) found.push(index);
  }
  return found;
}

function usesIn(path: string, tokens: TokenList, owner: RustStruct, name: string): FieldUses {
  const accesses: number[] = [];
  const initializers: number[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const text = tokens.textAt(index);
    const previous = tokens.textAt(index - 1);
    const next = tokens.textAt(index + 1);
    if (text === name && previous === '.' && next !== '(' && next !== '::') accesses.push(index);
    const namesOwner = text === 'Self' || text === owner.name;
    if (namesOwner && next === '{' && previous !== 'struct') {
      initializers.push(...namesInBraces(tokens, index + 1, name));
    }
  }
  return { path, tokens, accesses, initializers };
}

/** Undefined where some use may be missed, or may be one of another struct's field. */
export function findFieldUses(
  index: RustIndex,
  { item: owner, module: home }: InModule<RustStruct>,
  field: RustField,
): FieldUses[] | undefined {
  if (owner.style !== 'named') return undefined;
  const modules = home.crate.modules.filter(module => isVisible(field.visibility, home, module));
  if (modules.some(module => module.isIncomplete || hasOtherFieldOfItsName(module, field))) {
    return undefined;
  }
  const paths = new Set(modules.flatMap(module => module.bodies.map(body => body.path)));
  const uses: FieldUses[] = [];
  for (const path of paths) {
    const tokens = TokenList.of(index.textOf(path));
    if (!tokens) return undefined;
    uses.push(usesIn(path, tokens, owner, field.name));
  }
  return uses;
}
