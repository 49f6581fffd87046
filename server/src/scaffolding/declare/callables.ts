/** Drafts a function, a method or a constructor. */
import type { ResolvedFunction } from '../../rust/index/methods';
import type { InModule } from '../../rust/index/modules';
import {
  firstArgumentOf,
  isStandard,
  standardShape,
  UNIT,
  UNKNOWN,
  type Shape,
} from '../../rust/index/shapes';
import type { RustFunction, RustParameter, RustType } from '../../rust/source/items';
import { ATTRIBUTES, attributeExists, isAllowedOn } from '../../uniffi/attributes';
import { BORROWED_BYTES_SINCE } from '../../uniffi/scaffolding-changes';
import { quoted } from '../checks/context';
import { isUdlName, withoutLeadingUnderscores } from '../text/udl-text';
import { passingOfBorrowed } from './borrowed-traits';
import type { DeclareContext, Use } from './context';
import { Inexpressible, type MemberDraft, type RustAddition, type TypeKind } from './drafts';
import { isSameType } from './scope';
import { errorToThrow } from './thrown-errors';
import { isBytes, ownerOf, shapeOfWritten, TypeWriter, type TypeSource } from './type-writer';

/** The interface that a method or a constructor belongs to. */
export interface Owner {
  readonly kind: TypeKind;
  readonly type: InModule;
}

/** The bounds that are met by the `String` that the scaffolding passes. */
const STRING_BOUND =
  /^(?:\w+::)*(?:Into<(?:\w+::)*(?:String|PathBuf)>|AsRef<(?:\w+::)*(?:str|Path)>|ToString)$/;

const takesString = ({ text }: RustType): boolean =>
  text.startsWith('impl ') && STRING_BOUND.test(text.slice('impl '.length).trim());

/** A function such as `add<S: Into<String>>`, as the scaffolding calls it. */
function withStringsFilledIn(
  callable: ResolvedFunction,
  { scope }: DeclareContext,
): ResolvedFunction {
  const { item } = callable;
  if (item.generics.length === 0 || item.isFromMacro || callable.belongsToTrait) return callable;
  const list = scope.index.textAt({
    path: item.path,
    start: item.head.end,
    end: item.parentheses.start,
  });
  const bounds = list
    .trim()
    .slice(1, -1)
    .split(',')
    .map(generic => generic.replace(/^\s*\w+\s*:/, '').trim());
  if (!bounds.every(bound => STRING_BOUND.test(bound))) return callable;
  const substitutions = new Map(callable.substitutions);
  for (const { name } of item.generics) substitutions.set(name, standardShape('String'));
  return { ...callable, item: { ...item, generics: [] }, substitutions };
}

export const isImplementedByForeignCode = (kind: TypeKind | undefined): boolean =>
  kind === 'foreign-trait' || kind === 'callback';

export function checkName(name: string): void {
  if (!isUdlName(name)) throw new Inexpressible(`${quoted(name)} cannot be a name in UDL`);
}

/** Arguments are passed by position, so a pattern can have any name. */
function argumentNames(parameters: readonly RustParameter[]): string[] {
  const names = parameters.map(({ name }) => withoutLeadingUnderscores(name));
  return names.map((name, position) => {
    const isUsable = isUdlName(name) && names.indexOf(name) === position;
    return isUsable ? name : `argument${position + 1}`;
  });
}

class CallableDrafter {
  private readonly item: RustFunction;
  private readonly isForeign: boolean;
  private readonly kind: 'function' | 'method' | 'constructor';
  private readonly isRequired: boolean;

  constructor(
    private readonly callable: ResolvedFunction,
    private readonly owner: Owner | undefined,
    private readonly source: TypeSource,
    private readonly context: DeclareContext,
  ) {
    this.item = callable.item;
    this.isForeign = isImplementedByForeignCode(owner?.kind);
    this.isRequired = this.isForeign && !this.item.hasBody;
    const kindInType = this.item.receiver ? 'method' : 'constructor';
    this.kind = owner ? kindInType : 'function';
  }

  draft(): MemberDraft {
    const { item, kind, isRequired } = this;
    this.checkSignature();
    const result = item.result ? shapeOfWritten(item.result, this.callable, this.context) : UNIT;
    const [value = UNKNOWN, error] = isStandard(result, 'Result') ? result.arguments : [result];
    const head = kind === 'constructor' ? this.constructorHead(value) : this.head(value);
    const names = argumentNames(item.parameters);
    const parameters = item.parameters.map(
      (parameter, position) => `${this.argumentType(parameter)} ${names[position]}`,
    );
    const attributes = this.attributes(error);
    const { name, docs } = item;
    const additions = this.additions();
    return { kind, name, docs, attributes, head, arguments: parameters, isRequired, additions };
  }

  private checkSignature(): void {
    const { item } = this;
    checkName(item.name);
    if (item.hasSyntaxError) throw new Inexpressible('its signature does not parse');
    if (item.generics.length > 0) throw new Inexpressible('it is generic');
    if (this.isUnsafe()) throw new Inexpressible('it is `unsafe`');
    if (this.kind === 'method' && item.name === 'new') {
      throw new Inexpressible('only a constructor can be named `new`');
    }
    const { receiver } = item;
    if (!receiver || receiver.kind === 'shared' || receiver.kind === 'arc') return;
    const taken = receiver.kind === 'mutable' ? '`&mut self`' : '`self` by value';
    throw new Inexpressible(`it takes ${taken}, and an object is shared`);
  }

  private isUnsafe(): boolean {
    const { path, qualifiersStart, head, isFromMacro } = this.item;
    if (isFromMacro) return false;
    const qualifiers = this.context.scope.index.textAt({
      path,
      start: qualifiersStart,
      end: head.start,
    });
    return /\bunsafe\b/.test(qualifiers);
  }

  private writerFor(written = ''): TypeWriter {
    return new TypeWriter(this.context, this.source, written);
  }

  private useOf(place: 'argument' | 'result'): Use {
    const comesFromForeignCode = this.isForeign === (place === 'result');
    // Rust implements a foreign trait too, so its values travel both ways.
    const goesBothWays = this.owner?.kind === 'foreign-trait';
    return {
      entersRust: comesFromForeignCode || goesBothWays,
      leavesRust: !comesFromForeignCode || goesBothWays,
      isEssential: this.isRequired,
    };
  }

  private head(value: Shape): string {
    const result = this.writerFor(this.item.result?.text).writeResult(value, this.useOf('result'));
    return `${result} ${this.item.name}`;
  }

  private isOwnerType(shape: Shape): boolean {
    const type = shape.kind === 'named' ? this.context.scope.shapeOf(shape.name) : shape;
    return this.owner !== undefined && isSameType(type, { kind: 'item', ...this.owner.type });
  }

  private constructorHead(value: Shape): string {
    if (this.owner?.kind === 'object' && this.isOwnerType(value)) return 'constructor';
    const returnsArc = isStandard(value, 'Arc') && this.isOwnerType(firstArgumentOf(value));
    throw new Inexpressible(
      returnsArc
        ? 'a constructor must return `Self` without the `Arc`'
        : 'UDL has no static methods',
    );
  }

  private argumentType({ type }: RustParameter): string {
    const use = this.useOf('argument');
    const writer = this.writerFor(type.text);
    if (takesString(type) && this.owner?.type.item.kind !== 'trait') {
      return writer.write(standardShape('String'), use);
    }
    const shape = shapeOfWritten(type, this.callable, this.context);
    if (shape.kind !== 'reference') return writer.write(shape, use);
    if (this.isForeign) throw new Inexpressible(`foreign code cannot borrow ${quoted(type.text)}`);
    if (shape.isMutable) return this.mutableBorrow(shape.inner, type.text);
    if (shape.inner.kind === 'dyn') {
      const trait = shape.inner.inner;
      const passing = passingOfBorrowed(trait, this.context.scope);
      if (!passing) throw new Inexpressible(`UDL cannot pass ${quoted(type.text)}`);
      return `[ByRef] ${writer.write(trait, { ...use, passing })}`;
    }
    const owned = ownerOf(shape.inner);
    if (isBytes(owned) && !this.canBorrowBytes(shape.inner)) return '[ByRef] sequence<u8>';
    return `[ByRef] ${writer.write(owned, { ...use, passing: 'borrowed' })}`;
  }

  /** Newer releases lend `bytes` only as a slice, and not to a future. */
  private canBorrowBytes(pointee: Shape): boolean {
    if (this.context.version < BORROWED_BYTES_SINCE) return true;
    return pointee.kind === 'slice' && !this.item.asyncKeyword;
  }

  private mutableBorrow(pointee: Shape, written: string): string {
    const isByteSlice = pointee.kind === 'slice' && isBytes(ownerOf(pointee));
    const canLend = attributeExists('ByMutRef', this.context.version) && !this.item.asyncKeyword;
    if (isByteSlice && canLend) return '[ByMutRef] bytes';
    throw new Inexpressible(`UDL cannot pass ${quoted(written)}`);
  }

  private attributes(error: Shape | undefined): string[] {
    const { item, kind } = this;
    const attributes: string[] = [];
    if (kind === 'constructor' && item.name !== 'new') attributes.push(`Name=${item.name}`);
    if (item.asyncKeyword) attributes.push(this.asyncAttribute());
    if (item.receiver?.kind === 'arc') attributes.push('Self=ByArc');
    if (error) attributes.push(`Throws=${this.thrownName(error)}`);
    return attributes;
  }

  private asyncAttribute(): string {
    if (this.owner?.kind === 'callback') {
      throw new Inexpressible('a callback interface cannot be `async`');
    }
    const facts = ATTRIBUTES.get('Async');
    if (facts && isAllowedOn(facts, this.kind, this.context.version)) return 'Async';
    throw new Inexpressible('this UniFFI version has no `[Async]` here');
  }

  private thrownName(error: Shape): string {
    // The scaffolding implements a foreign trait itself, and converts no error there.
    const thrown = this.isForeign ? error : errorToThrow(error, this.callable, this.context);
    if (this.isForeign && isStandard(thrown, 'Arc')) {
      throw new Inexpressible('foreign code can throw only an enum');
    }
    return this.writerFor(this.item.result?.text).writeThrown(thrown, this.useOf('result'));
  }

  /** The scaffolding's own `impl` of a foreign trait says `Arc<Self>`. */
  private additions(): RustAddition[] {
    if (!this.isForeign || this.item.receiver?.kind !== 'arc') return [];
    const hasArc = this.context.scope.resolve('Arc', 'type').referents.length > 0;
    return hasArc ? [] : [{ kind: 'import', path: 'std::sync::Arc' }];
  }
}

export function draftCallable(
  callable: ResolvedFunction,
  owner: Owner | undefined,
  source: TypeSource,
  context: DeclareContext,
): MemberDraft {
  return new CallableDrafter(
    withStringsFilledIn(callable, context),
    owner,
    source,
    context,
  ).draft();
}
