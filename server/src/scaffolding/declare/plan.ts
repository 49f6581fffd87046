/**
 * Drafts a type or a member together with all the types that it needs. What cannot be drafted is
 * taken back, with the types that only it needed.
 */
import { baseName } from '../../base/paths';
import type { Source } from '../../project/files/sources';
import { hasKind, type InModule } from '../../rust/index/modules';
import type { Shape } from '../../rust/index/shapes';
import { declaresType } from '../../udl/checks/types/unknown-type';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { THROWN_OBJECTS_SINCE } from '../../uniffi/old-releases';
import { TYPEDEF_EXTERN_UNTIL } from '../../uniffi/typedefs';
import { quoted } from '../checks/context';
import { checkName } from './callables';
import {
  canBePassed,
  type DeclareContext,
  type KnownType,
  type Passing,
  type Use,
} from './context';
import {
  attempt,
  Inexpressible,
  succeeded,
  type Form,
  type MemberDraft,
  type RustAddition,
  type TypeDraft,
} from './drafts';
import { formsOf, isSeenToImplement, kindOfForm, type DefiningForm } from './forms';
import { draftHead } from './heads';
import { declaredNameOf, declaredType } from './known-types';
import { candidatesOf, type Candidate } from './members';
import { sharesTypesWith } from './precedents';
import { isSameType, ownNameOf, type NamedType } from './scope';
import { standardMethodsOf } from './standard-methods';
import { TypeWriter, type TypeSource } from './type-writer';
import { findTypedef } from './typedefs';

/** One fix declares no more than this. Members that need further types are left out. */
export const MAX_NEW_TYPES = 100;

/** The reasons for leaving things out that only a check of the result finds, by `exclusionKey`. */
export type Exclusions = ReadonlyMap<string, string>;

export const memberKey = (type: string, member: string): string => `${type}.${member}`;
export const formKey = (type: string, form: Form): string => `${type} ${form}`;

const SPELLINGS: Readonly<Record<Passing, (name: string) => string>> = {
  value: name => `\`${name}\` by value`,
  borrowed: name => `\`&${name}\``,
  arc: name => `\`Arc<${name}>\``,
  'arc-dyn': name => `\`Arc<dyn ${name}>\``,
  'box-dyn': name => `\`Box<dyn ${name}>\``,
};

function checkUse({ name, kind, isThrowable, isFlatError }: KnownType, use: Use): void {
  if (use.passing && !canBePassed(kind, use.passing)) {
    throw new Inexpressible(`UniFFI does not pass ${SPELLINGS[use.passing](name)}`);
  }
  if (use.isThrown && !isThrowable) throw new Inexpressible(`\`${name}\` cannot be thrown`);
  if (kind === 'callback' && use.leavesRust) {
    throw new Inexpressible(`the callback interface \`${name}\` cannot leave Rust`);
  }
  if (isFlatError && use.entersRust && !use.leavesRust && !use.isThrown) {
    throw new Inexpressible(`the flat error \`${name}\` cannot be passed into Rust`);
  }
}

interface Entry {
  readonly type: NamedType;
  readonly draft: TypeDraft;
  /** Drafted once all that is required is there, which keeps the recursion shallow. */
  optionalMembers?: () => void;
}

export class Plan {
  private readonly entries: Entry[] = [];
  private readonly failures = new Map<string, Inexpressible>();
  /** Typedefs have no entry until their own type is drafted. */
  private readonly typedefsInProgress = new Set<string>();
  private readonly source: TypeSource = (shape, use) => this.typeFor(shape, use);

  constructor(
    private readonly context: DeclareContext,
    private readonly exclusions: Exclusions = new Map(),
  ) {}

  /** With `isPartial`, a required member that UDL cannot express is left out too. */
  addType(type: NamedType, form: Form, { isPartial = false } = {}): TypeDraft | Inexpressible {
    return this.transaction(() => this.draftType(type, form, { isPartial }));
  }

  addMember({ draft }: Candidate): MemberDraft | Inexpressible {
    return this.transaction(() => draft(this.source));
  }

  /** Every type that was drafted, each before those that it brought. */
  finish(): TypeDraft[] {
    // The loop also visits the entries that it adds.
    for (const entry of this.entries) entry.optionalMembers?.();
    return this.entries.map(entry => entry.draft);
  }

  private transaction<Result>(draft: () => Result): Result | Inexpressible {
    const { length } = this.entries;
    const result = attempt(draft);
    if (!succeeded(result)) this.entries.length = length;
    return result;
  }

  private typeFor(shape: Shape, use: Use): KnownType {
    const { context } = this;
    const name = declaredNameOf(shape, context);
    const declared = name === undefined ? undefined : declaredType(name, context);
    const known = declared ?? this.plannedTypeFor(this.named(shape, use), use);
    checkUse(known, use);
    return known;
  }

  /** The name that a type would have, with the import that it needs. */
  private named(shape: Shape, use: Use): NamedType {
    const { scope } = this.context;
    if (shape.kind === 'named') return { name: shape.name, shape: scope.shapeOf(shape.name) };
    const nameInScope = scope.nameInScope(shape);
    if (nameInScope !== undefined) return { name: nameInScope, shape };

    const name = ownNameOf(shape) ?? '';
    // Another crate's alias, such as `IoResult<T>`, shows what it stands for once that is read.
    if (shape.kind === 'external' && name.endsWith('Result')) scope.want(shape.extern);
    const isOwn = shape.kind === 'item' && scope.isOwn(shape);
    const isExported = findTypedef({ name, shape }, this.context) !== undefined;
    if (!isOwn && !isExported && !use.isEssential) {
      throw new Inexpressible(`\`${name}\` is another crate's type, and is not imported`);
    }
    if (shape.kind !== 'item') throw this.unread({ name, shape });
    const imported = scope.asImport(shape);
    if (imported) return imported;
    throw new Inexpressible(`\`${scope.module.fullName}\` cannot import \`${name}\``);
  }

  private unread({ name, shape }: NamedType): Inexpressible {
    if (shape.kind !== 'external' || !shape.extern) {
      return new Inexpressible(`UDL has no type for \`${name}\``);
    }
    this.context.scope.want(shape.extern);
    return new Inexpressible(
      `\`${name}\` is in the crate \`${shape.segments[0]}\`, which was not read`,
    );
  }

  private plannedTypeFor(type: NamedType, use: Use): KnownType {
    const entry = this.entries.find(({ draft }) => draft.name === type.name);
    const isOtherType =
      entry && entry.type.shape.kind === 'item' && !isSameType(entry.type.shape, type.shape);
    if (isOtherType) throw new Inexpressible(`two types are named \`${type.name}\``);
    const draft = entry?.draft ?? this.draftForUse(type, use);
    return {
      name: draft.name,
      kind: draft.kind,
      isThrowable: this.isThrowable(type, draft),
      isFlatError: draft.form === 'flat-error',
    };
  }

  private isThrowable({ shape }: NamedType, { kind, form, crate }: TypeDraft): boolean {
    const { scope, version } = this.context;
    if (kind === 'record' || kind === 'custom' || kind === 'callback') return false;
    if (kind !== 'enum' && version < THROWN_OBJECTS_SINCE) return false;
    if (form === 'typedef') return crate === undefined || version >= TYPEDEF_EXTERN_UNTIL;
    if (shape.kind !== 'item' || hasKind(shape, 'trait')) return true;
    return (
      isSeenToImplement(shape, 'Error', this.context) ||
      scope.index.impls.mayImplement(shape, 'Display')
    );
  }

  /** The ways to declare a type, the likeliest first. */
  formsFor(type: NamedType, uses: readonly Use[]): Form[] {
    const { shape } = type;
    if (findTypedef(type, this.context)) return ['typedef'];
    if (shape.kind === 'external') this.context.scope.want(shape.extern);
    return shape.kind === 'item' ? formsOf(shape, uses, this.context) : [];
  }

  private draftForUse(type: NamedType, use: Use): TypeDraft {
    const forms = this.formsFor(type, [use]);
    let failure: Inexpressible | undefined;
    // A borrowed struct that looks like data does not become an object for one field's sake.
    for (const form of forms.filter((other, index) => index === 0 || other !== 'object')) {
      const key = formKey(type.name, form);
      const result = this.failures.get(key) ?? this.addType(type, form);
      if (succeeded(result)) return result;
      this.failures.set(key, result);
      failure ??= result;
    }
    throw failure ?? this.unread(type);
  }

  private checkNewType({ name }: NamedType, form: Form): void {
    const { model, scope, siblings } = this.context;
    checkName(name);
    if (BUILTIN_TYPES.has(name) || model.type(name)) {
      throw new Inexpressible(`the UDL has another type named \`${name}\``);
    }
    const mayRepeat = (source: Source): boolean =>
      scope.isAlternativeTo(source.path) || sharesTypesWith(source, this.context);
    const sibling = siblings.find(source => declaresType(source, name) && !mayRepeat(source));
    if (sibling)
      throw new Inexpressible(`\`${name}\` is declared in ${quoted(baseName(sibling.path))}`);
    if (this.entries.length + this.typedefsInProgress.size >= MAX_NEW_TYPES) {
      throw new Inexpressible(`no more than ${MAX_NEW_TYPES} types are declared at a time`);
    }
    const exclusion = this.exclusions.get(formKey(name, form));
    if (exclusion !== undefined) throw new Inexpressible(exclusion, name);
  }

  private draftType(type: NamedType, form: Form, options: { isPartial: boolean }): TypeDraft {
    this.checkNewType(type, form);
    const { name, shape, importPath } = type;
    const imports: RustAddition[] =
      importPath === undefined ? [] : [{ kind: 'import', path: importPath }];
    const common = { name, form, docs: '', members: [], leftOut: [], additions: imports };
    if (form === 'typedef') return this.addTypedef(type, common);
    if (shape.kind !== 'item') throw this.unread(type);
    if (form === 'newtype') return this.addNewtype(type, shape, common);

    const head = draftHead(shape, name, form, this.context);
    const additions = [...imports, ...head.additions];
    const draft = { ...common, ...head, kind: kindOfForm(form), docs: shape.item.docs, additions };
    const entry: Entry = { type, draft };
    this.entries.push(entry);
    this.addMembers(entry, shape, form, options);
    return draft;
  }

  private addTypedef(
    type: NamedType,
    common: Omit<TypeDraft, 'kind' | 'noun' | 'attributes' | 'keyword'>,
  ): TypeDraft {
    const { name } = type;
    const draftTypedef = findTypedef(type, this.context);
    if (!draftTypedef || this.typedefsInProgress.has(name)) {
      throw new Inexpressible(`the custom type \`${name}\` is made of itself`);
    }
    const position = this.entries.length;
    this.typedefsInProgress.add(name);
    const typedef = attempt(() => draftTypedef(this.source));
    this.typedefsInProgress.delete(name);
    if (!succeeded(typedef)) throw typedef;
    const draft = { ...common, ...typedef };
    this.entries.splice(position, 0, { type, draft });
    return draft;
  }

  private addNewtype(
    type: NamedType,
    struct: InModule,
    common: Omit<TypeDraft, 'kind' | 'noun' | 'attributes' | 'keyword'>,
  ): TypeDraft {
    const { name } = type;
    const notBuiltin = (): never => {
      throw new Inexpressible(`\`${name}\` is a tuple struct, and nothing converts it`);
    };
    if (!hasKind(struct, 'struct')) return notBuiltin();
    const written = struct.item.fields[0]?.type ?? notBuiltin();
    const inner = this.context.scope.index.shapes.within(struct, written);
    const builtin = new TypeWriter(this.context, notBuiltin, written.text).write(inner, {});
    const draft: TypeDraft = {
      ...common,
      kind: 'custom',
      noun: 'custom type',
      attributes: ['Custom'],
      keyword: `typedef ${builtin}`,
      additions: [...common.additions, { kind: 'converter', name, inner }],
    };
    this.entries.push({ type, draft });
    return draft;
  }

  private addMembers(
    entry: Entry,
    type: InModule,
    form: DefiningForm,
    { isPartial }: { isPartial: boolean },
  ): void {
    const { draft } = entry;
    const isError = form === 'error' || form === 'flat-error';
    const holder = { type, kind: draft.kind, isFlat: draft.keyword === 'enum', isError };
    const candidates = candidatesOf(holder, this.context);
    const results = new Map<Candidate, MemberDraft | Inexpressible>();
    for (const candidate of candidates.filter(({ isRequired }) => isRequired)) {
      const result = this.draftMember(draft, candidate);
      results.set(candidate, result);
      if (succeeded(result) || isPartial || candidate.item.isConditional) continue;
      throw new Inexpressible(
        result.message,
        result.within ?? memberKey(draft.name, candidate.item.name),
      );
    }
    entry.optionalMembers = () => {
      for (const candidate of candidates) {
        const result = results.get(candidate) ?? this.draftMember(draft, candidate);
        if (succeeded(result)) draft.members.push(result);
        else draft.leftOut.push({ name: candidate.item.name, reason: result.reason });
      }
      if (form === 'object') this.addStandardMethods(draft, type);
    };
  }

  private addStandardMethods(draft: TypeDraft, type: InModule): void {
    const taken = [...draft.members, ...draft.leftOut].map(({ name }) => name);
    const isFree = ({ name }: MemberDraft): boolean =>
      !taken.includes(name) && !this.exclusions.has(memberKey(draft.name, name));
    draft.members.push(...standardMethodsOf(type, draft.name, this.context).filter(isFree));
  }

  private draftMember(owner: TypeDraft, candidate: Candidate): MemberDraft | Inexpressible {
    const { name, conditions } = candidate.item;
    // The crate does not compile without a field that it has unless something is switched on.
    const condition = conditions.find(other => !(candidate.isRequired && /^not\s*\(/.test(other)));
    if (condition !== undefined)
      return new Inexpressible(`it depends on ${quoted(`cfg(${condition})`)}`);
    const exclusion = this.exclusions.get(memberKey(owner.name, name));
    return exclusion === undefined ? this.addMember(candidate) : new Inexpressible(exclusion);
  }
}
