/** Finds the `impl` blocks of a type, and through them its methods. */
import { mayGenerate } from '../source/attributes';
import type {
  Body,
  Generic,
  RustFunction,
  RustImpl,
  RustMacro,
  RustTrait,
  RustType,
} from '../source/items';
import type { Macros } from './macros';
import { append, type Module, type Placed, type RustCrate } from './modules';
import { bindingsOf, isStd, UNKNOWN, type Bindings, type Shape, type Shapes } from './shapes';

export interface Callable extends Placed<RustFunction> {
  readonly bindings: Bindings;
  /** It is a trait's, and so as visible as the trait. */
  readonly ofTrait: boolean;
}

export interface Found<T> {
  readonly found: readonly T[];
  /** Nothing unread could add to these or take their place. */
  readonly sure: boolean;
}

/** A call on an `Arc<T>` may reach these through the standard traits, even ahead of `T`'s own method of that name. */
const STANDARD_METHODS = new Set(
  `as_ref borrow clamp clone clone_from clone_into cmp default deref eq fmt from ge gt hash into le lt max min ne partial_cmp
  to_owned to_string try_from try_into type_id`.split(/\s+/),
);

const MAX_DEREFS = 8;

export const lastName = (type: RustType | undefined): string | undefined =>
  type?.kind === 'path' ? type.segments.at(-1) : undefined;

const functionTables = new WeakMap<
  Body,
  { byName: Map<string, RustFunction[]>; opaque: string[] }
>();

/** `opaque` names those under an attribute macro, which may write others named after them. */
function functionsIn(body: Body): {
  byName: ReadonlyMap<string, RustFunction[]>;
  opaque: readonly string[];
} {
  if (!functionTables.has(body)) {
    const byName = new Map<string, RustFunction[]>();
    for (const item of body.items) if (item.kind === 'function') append(byName, item.name, item);
    functionTables.set(body, {
      byName,
      opaque: body.items.filter(item => item.opaque).map(item => item.name),
    });
  }
  return functionTables.get(body)!;
}

export class Impls {
  private readonly byTarget = new Map<unknown, Placed<RustImpl>[]>();
  /** Those for a type parameter, which may cover any type. */
  private readonly blankets: Placed<RustImpl>[] = [];
  private readonly mentioning = new Map<string, RustMacro[]>();
  private readonly calls: RustMacro[];
  private readonly withMissingFiles: ReadonlySet<RustCrate>;
  /** The text of each file that could not be read whole. */
  private readonly unread: readonly string[];

  constructor(
    crates: readonly RustCrate[],
    textOf: (path: string) => string,
    private readonly shapes: Shapes,
    private readonly macros: Macros,
  ) {
    const modules = crates.flatMap(crate => crate.modules);
    this.calls = modules.flatMap(module => module.calls);
    this.withMissingFiles = new Set(
      modules.filter(module => module.bodies.length === 0).map(module => module.crate),
    );
    const broken = modules.flatMap(module => module.bodies).filter(body => body.broken);
    this.unread = [...new Set(broken.map(body => body.path))].map(textOf);
    for (const placed of modules.flatMap(module => module.impls)) this.enter(placed);
  }

  private enter(placed: Placed<RustImpl>): void {
    const { target, generics, trait } = placed.item;
    let shape = this.shapeIn(placed, target);
    while (shape.kind === 'reference' || shape.kind === 'dyn' || isStd(shape, 'Arc')) {
      shape = 'inner' in shape ? shape.inner : (shape.arguments[0] ?? UNKNOWN);
    }
    if (shape.kind === 'item') append(this.byTarget, shape.placed.item, placed);
    else if (shape.kind !== 'unknown') return;
    else if (trait && generics.length > 0) this.blankets.push(placed);
    else append(this.byTarget, lastName(target), placed);
  }

  shapeIn(
    { item, module }: Placed<{ readonly generics: readonly Generic[] }>,
    type: RustType,
  ): Shape {
    return this.shapes.of(type, module, bindingsOf(item.generics));
  }

  /** With those whose target could not be resolved, but is spelt like it. */
  of({ item }: Placed): Placed<RustImpl>[] {
    return [...(this.byTarget.get(item) ?? []), ...(this.byTarget.get(item.name) ?? [])];
  }

  /** The calls, anywhere, that could write an `impl` for a type. */
  callsAbout(name: string): readonly RustMacro[] {
    if (!this.mentioning.has(name))
      this.mentioning.set(
        name,
        this.calls.filter(call => this.macros.mentions(call, name)),
      );
    return this.mentioning.get(name)!;
  }

  /** Whether a macro or an unread file could give a type an `impl` that holds this word. */
  mayHide({ item, module }: Placed, word: string): boolean {
    if (
      mayGenerate(item) ||
      this.withMissingFiles.has(module.crate) ||
      this.unread.some(text => text.includes(word))
    )
      return true;
    const calls = [
      ...this.callsAbout(item.name),
      ...module.calls.filter(call => call.name === 'include'),
    ];
    return calls.some(call => this.macros.mayDeclare(call, word));
  }

  mayImplement(type: Placed, trait: string): boolean {
    const derived = type.item.attributes.some(
      ({ name, value }) => name === 'derive' && value.includes(trait),
    );
    return (
      derived ||
      this.of(type).some(({ item }) => lastName(item.trait) === trait) ||
      this.mayHide(type, trait)
    );
  }

  private inBody(
    body: Body,
    name: string,
    module: Module,
    generics: readonly Generic[],
    self: Shape,
    ofTrait: boolean,
  ): Found<Callable> {
    const { byName, opaque } = functionsIn(body);
    const found = (byName.get(name) ?? []).map(item => ({
      item,
      module,
      ofTrait,
      bindings: bindingsOf([...generics, ...item.generics], self),
    }));
    const generated = (): boolean =>
      body.calls.some(call => this.macros.mayDeclare(call, name)) ||
      opaque.some(each => name.includes(each));
    return { found, sure: found.length > 0 || !(body.broken || generated()) };
  }

  /** Looks in a trait, then in its supertraits. */
  inTrait(trait: Placed<RustTrait>, name: string, seen = new Set<unknown>()): Found<Callable> {
    const { item, module } = trait;
    const own = this.inBody(item.body, name, module, item.generics, UNKNOWN, true);
    if (own.found.length > 0 || seen.has(item)) return { ...own, sure: own.sure && !item.opaque };
    seen.add(item);
    const above = item.supertraits.map((type): Found<Callable> => {
      const shape = this.shapeIn(trait, type);
      if (shape.kind === 'item' && shape.placed.item.kind === 'trait')
        return this.inTrait(shape.placed as Placed<RustTrait>, name, seen);
      const isStandard =
        shape.kind === 'foreign' ? !shape.extern : ['Send', 'Sync', 'Unpin'].includes(type.text);
      return { found: [], sure: isStandard };
    });
    return join([{ ...own, sure: own.sure && !item.opaque }, ...above]);
  }

  private inImpl(
    placed: Placed<RustImpl>,
    name: string,
    self: Shape,
    isInScope: (trait: string) => boolean,
  ): Found<Callable> {
    const { item, module } = placed;
    const own = this.inBody(item.body, name, module, item.generics, self, item.trait !== undefined);
    if (own.found.length > 0 || !item.trait) return { ...own, sure: own.sure && !item.opaque };
    const trait = this.shapeIn(placed, item.trait);
    if (trait.kind === 'item' && trait.placed.item.kind === 'trait') {
      const { found } = this.inTrait(trait.placed as Placed<RustTrait>, name);
      return { found, sure: own.sure };
    }
    // An unread trait may have provided methods, which count only where the scaffolding can see the trait.
    const isUnread = trait.kind === 'foreign' && trait.extern !== undefined;
    return { found: [], sure: own.sure && !(isUnread && isInScope(lastName(item.trait)!)) };
  }

  /** What `Type::name` or, with `derefs`, `value.name()` can reach. */
  member(
    type: Placed,
    name: string,
    isInScope: (trait: string) => boolean,
    derefs = MAX_DEREFS,
  ): Found<Callable> {
    const self: Shape = { kind: 'item', placed: type };
    const impls = this.of(type);
    const search = (some: readonly Placed<RustImpl>[]): Found<Callable> =>
      join(some.map(each => this.inImpl(each, name, self, isInScope)));
    const hits = (some: readonly Placed<RustImpl>[]): Found<Callable> =>
      join(
        some
          .map(each => this.inImpl(each, name, self, isInScope))
          .filter(each => each.found.length > 0),
      );
    const inherent = impls.filter(({ item }) => !item.trait);
    const ofTraits = [...impls.filter(({ item }) => item.trait), ...this.blankets];
    const declared =
      type.item.kind === 'trait' ? [this.inTrait(type as Placed<RustTrait>, name)] : [];

    const own = join([...declared.filter(each => each.found.length > 0), hits(inherent)]);
    const isShadowed = STANDARD_METHODS.has(name);
    if (own.found.length > 0) {
      // A type's own method comes before a trait's of the same name only if both take `&self`, and it can be seen.
      const rivals = ofTraits.filter(({ item }) => functionsIn(item.body).byName.has(name));
      const isPlain = ({ item, ofTrait }: Callable): boolean =>
        item.receiver?.kind === 'shared' && (ofTrait || item.visibility !== 'private');
      const isFirst =
        rivals.every(({ item }) => lastName(item.target) === type.item.name) &&
        [...own.found, ...hits(rivals).found].every(isPlain);
      return {
        found: own.found,
        sure: own.sure && !isShadowed && (rivals.length === 0 || isFirst),
      };
    }
    const rest = join([...declared, search(inherent), search(ofTraits)]);
    // Whether a trait's method is the one depends on imports and bounds that are not weighed here.
    if (rest.found.length > 0) return { found: rest.found, sure: false };
    const sure = rest.sure && !isShadowed && !this.mayHide(type, name);
    if (derefs === 0) return { found: [], sure };
    const deref = impls.find(({ item }) => lastName(item.trait) === 'Deref');
    if (!deref) return { found: [], sure: sure && !this.mayHide(type, 'Deref') };
    const target = deref.item.body.items.find(item => item.kind === 'alias');
    const shape = target ? this.shapeIn(deref, target.type) : UNKNOWN;
    return {
      found:
        shape.kind === 'item' ? this.member(shape.placed, name, isInScope, derefs - 1).found : [],
      sure: false,
    };
  }
}

function join<T>(parts: readonly Found<T>[]): Found<T> {
  return { found: parts.flatMap(part => part.found), sure: parts.every(part => part.sure) };
}
