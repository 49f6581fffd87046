/** Turns a type as it is written into the type that UniFFI's metadata holds for it. */
import { MAX_TYPE_NESTING } from '../../../base/limits';
import type { Module } from '../../index/modules';
import type { RustIndex } from '../../index/rust-index';
import { lastNameOf, type RustType } from '../../source/items';
import type { GapList } from '../gap-list';
import type { ExportedCallable, ExportedType, UnknownKind } from '../items';
import { partsOf } from '../type-uses';
import { Causes } from './causes';
import { expandType, MAX_TYPE_PARTS, type Expanded, type Named } from './expansion';
import type { CustomType, TypeRegistry } from './registry';

export interface TypeScope {
  readonly module: Module;
  readonly gaps: GapList;
  /** What `Self` stands for. */
  readonly selfType?: RustType;
}

/** UDL's names, by Rust's. */
const BUILTIN_NAMES: ReadonlyMap<string, string> = new Map([
  ...'u8 u16 u32 u64 i8 i16 i32 i64 f32 f64'.split(' ').map(name => [name, name] as const),
  ['bool', 'boolean'],
  ['String', 'string'],
  ['SystemTime', 'timestamp'],
  ['Duration', 'duration'],
]);

const WRAPPERS: ReadonlyMap<string, 'optional' | 'sequence' | 'set' | 'box'> = new Map([
  ['Option', 'optional'],
  ['Vec', 'sequence'],
  ['HashSet', 'set'],
  ['Box', 'box'],
] as const);

/** For a tuple, an array or the like. */
const NAMELESS = 'UnknownType';

const isStandard = (type: Expanded, name: string): type is Expanded & Named =>
  type.kind === 'named' && type.origin === 'standard' && type.name === name;

export class TypeReader {
  private readonly causes: Causes;
  private readonly builtins = new Map<CustomType, ExportedType>();
  /** Those whose built-in types are being read, one inside another. */
  private readonly openCustomTypes = new Set<CustomType>();

  constructor(
    private readonly index: RustIndex,
    private readonly registry: TypeRegistry,
  ) {
    this.causes = new Causes(index);
  }

  ofValue(type: RustType, scope: TypeScope): ExportedType {
    return this.convert(this.expand(type, scope), scope);
  }

  /** A parameter may be borrowed, and is then passed as the type that owns its value. */
  ofParameter(written: RustType, scope: TypeScope): ExportedType {
    if (written.kind !== 'reference') return this.ofValue(written, scope);
    const type = this.expand(written.inner, scope);
    if (isStandard(type, 'str')) return { kind: 'builtin', name: 'string', written };
    if (type.kind === 'slice') {
      return { kind: 'sequence', inner: this.convert(type.inner, scope), written };
    }
    return type.kind === 'dyn'
      ? this.convert(type.inner, scope, 'trait')
      : this.convert(type, scope);
  }

  ofResult(written: RustType, scope: TypeScope): Pick<ExportedCallable, 'result' | 'throws'> {
    const type = this.expand(written, scope);
    const [value = type, error] = isStandard(type, 'Result') ? type.arguments : [];
    return {
      result: value.kind === 'unit' ? undefined : this.convert(value, scope),
      throws: error && this.convert(error, scope),
    };
  }

  ofImplementedTrait(written: RustType, scope: TypeScope): ExportedType {
    return this.convert(this.expand(written, scope), scope, 'trait');
  }

  builtinOf(custom: CustomType): ExportedType {
    const known = this.builtins.get(custom);
    if (known) return known;
    const { builtin: written, scope } = custom;
    const open = this.openCustomTypes;
    if (open.has(custom) || open.size > MAX_TYPE_NESTING) return this.pastLimit(written, scope);
    open.add(custom);
    const read = this.ofValue(written, scope);
    open.delete(custom);
    const builtin = partsOf(read).length > MAX_TYPE_PARTS ? this.pastLimit(written, scope) : read;
    this.builtins.set(custom, builtin);
    return builtin;
  }

  private pastLimit(written: RustType, { gaps }: TypeScope): ExportedType {
    const subject = `the type \`${lastNameOf(written) ?? written.text}\`, which is too large or contains itself`;
    gaps.add('limit', subject, written);
    return { kind: 'unknown', name: NAMELESS, written };
  }

  private expand(written: RustType, scope: TypeScope): Expanded {
    const { type, isPastLimit, undecidedName } = expandType(this.index.resolver, written, scope);
    if (undecidedName !== undefined) {
      const subject = `another meaning of \`${undecidedName}\`, under a \`cfg\` that could not be decided`;
      scope.gaps.add('undecided-cfg', subject, written);
    }
    if (!isPastLimit) return type;
    this.pastLimit(written, scope);
    return { kind: 'other', written };
  }

  private convert(type: Expanded, scope: TypeScope, seemsToBe?: UnknownKind): ExportedType {
    const found = this.ofRegistered(type, scope) ?? this.ofStandard(type, scope);
    if (found) return { ...found, written: type.written ?? found.written };
    return {
      kind: 'unknown',
      name: this.noteUnknown(type, scope),
      seemsToBe,
      written: type.written,
    };
  }

  private ofRegistered(type: Expanded, { module }: TypeScope): ExportedType | undefined {
    const registered = this.registry.find(type, module.crate);
    if (!registered || 'kind' in registered) return registered;
    const { modulePath, name } = registered;
    return { kind: 'custom', modulePath, name, builtin: this.builtinOf(registered) };
  }

  private ofStandard(type: Expanded, scope: TypeScope): ExportedType | undefined {
    if (type.kind !== 'named' || type.origin !== 'standard') return undefined;
    const builtinName = BUILTIN_NAMES.get(type.name);
    if (builtinName !== undefined) return { kind: 'builtin', name: builtinName };
    const [first, second] = type.arguments;
    if (!first) return undefined;
    if (type.name === 'HashMap' && second) {
      return { kind: 'map', key: this.convert(first, scope), value: this.convert(second, scope) };
    }
    if (first.kind === 'dyn' && (type.name === 'Arc' || type.name === 'Box')) {
      return this.convert(first.inner, scope, type.name === 'Arc' ? 'trait' : 'callback');
    }
    if (type.name === 'Arc') return this.convert(first, scope, 'object');
    const kind = WRAPPERS.get(type.name);
    return kind && { kind, inner: this.convert(first, scope) };
  }

  /** Gives the name for its stand-in. */
  private noteUnknown(type: Expanded, { gaps }: TypeScope): string {
    if (type.kind !== 'named') {
      const text = type.written ? `\`${type.written.text}\`` : 'of an alias';
      gaps.add('unknown-type', `the type ${text}, which UniFFI cannot pass`, type.written);
      return NAMELESS;
    }
    for (const extern of this.registry.unreadCratesFor(type)) this.index.requestDependency(extern);
    const cause = this.causes.of(type);
    if (cause) gaps.add(cause.kind, cause.subject, cause.location);
    gaps.add(
      'unknown-type',
      `the type \`${type.name}\`, for which no export was found`,
      type.written,
    );
    return type.name;
  }
}
