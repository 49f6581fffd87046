/** Finds the `impl` blocks of a type, and tells when it may have others that cannot be seen. */
import { getOrCreate } from '../../base/collections';
import { mayGenerateCode } from '../source/attributes';
import { lastNameOf, type RustImpl, type RustItem } from '../source/items';
import type { Macros } from './macros';
import type { InModule, RustCrate } from './modules';
import type { CrateSources } from './read-crates';
import type { ShapeReader } from './shape-reader';
import { firstArgumentOf, isStandard, type Shape } from './shapes';

/** An `impl` for `&T`, `dyn T` or `Arc<T>` counts as one of `T`. */
function withoutPointers(shape: Shape): Shape {
  if (shape.kind === 'reference' || shape.kind === 'dyn') return withoutPointers(shape.inner);
  return isStandard(shape, 'Arc') ? withoutPointers(firstArgumentOf(shape)) : shape;
}

export class Impls {
  /** Those for a type parameter, which may cover any type. */
  readonly blankets: InModule<RustImpl>[] = [];
  private readonly byItem = new Map<RustItem, InModule<RustImpl>[]>();
  /** Those whose type could not be resolved, by how it is spelt. */
  private readonly byUnresolvedName = new Map<string, InModule<RustImpl>[]>();
  private readonly cratesWithMissingFiles: ReadonlySet<RustCrate>;
  /** The text of each file that could not be read whole. */
  private readonly incompleteTexts: readonly string[];

  constructor(
    { crates, files }: CrateSources,
    private readonly shapes: ShapeReader,
    private readonly macros: Macros,
  ) {
    const modules = crates.flatMap(crate => crate.modules);
    const withoutFile = modules.filter(module => module.bodies.length === 0);
    this.cratesWithMissingFiles = new Set(withoutFile.map(module => module.crate));

    const incomplete = modules.flatMap(module => module.bodies).filter(body => body.isIncomplete);
    const incompletePaths = new Set(incomplete.map(body => body.path));
    this.incompleteTexts = [...incompletePaths].map(path => files.get(path)?.text ?? '');

    for (const impl of modules.flatMap(module => module.impls)) this.add(impl);
  }

  private add(impl: InModule<RustImpl>): void {
    const { selfType, generics, trait } = impl.item;
    const shape = withoutPointers(this.shapes.within(impl, selfType));
    if (shape.kind === 'item') getOrCreate(this.byItem, shape.item, () => []).push(impl);
    if (shape.kind !== 'unknown') return;
    const name = lastNameOf(selfType);
    if (trait && generics.length > 0) this.blankets.push(impl);
    else if (name !== undefined) getOrCreate(this.byUnresolvedName, name, () => []).push(impl);
  }

  /** With those whose type could not be resolved, but is spelt like this one. */
  of({ item }: InModule): InModule<RustImpl>[] {
    return [...(this.byItem.get(item) ?? []), ...(this.byUnresolvedName.get(item.name) ?? [])];
  }

  /** A type's impls of the trait with this name. */
  ofTrait(type: InModule, trait: string): InModule<RustImpl>[] {
    return this.of(type).filter(({ item }) => lastNameOf(item.trait) === trait);
  }

  /** Whether a macro or an unread file could give a type an `impl` that holds this word. */
  mayHaveHiddenImpl({ item, module }: InModule, word: string): boolean {
    if (mayGenerateCode(item) || this.cratesWithMissingFiles.has(module.crate)) return true;
    if (this.incompleteTexts.some(text => text.includes(word))) return true;
    const unreadIncludes = module.calls.filter(call => call.name === 'include');
    const calls = [...this.macros.callsMentioning(item.name), ...unreadIncludes];
    return calls.some(call => this.macros.mayDeclare(call, word));
  }

  mayImplement(type: InModule, trait: string): boolean {
    const derives = type.item.attributes.filter(attribute => attribute.name === 'derive');
    if (derives.some(derive => derive.value.includes(trait))) return true;
    return this.ofTrait(type, trait).length > 0 || this.mayHaveHiddenImpl(type, trait);
  }
}
