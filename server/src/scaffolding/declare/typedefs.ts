/** Drafts the typedef for a type that this crate or another converts or exports already. */
import { argumentsOf, splitAtCommas } from '../../rust/exports/syntax/tokens';
import { readTypeTokens } from '../../rust/exports/syntax/type-tokens';
import { hasKind, type InModule, type RustCrate } from '../../rust/index/modules';
import { substitutionsFor } from '../../rust/index/shapes';
import { attributeNamed } from '../../rust/source/attributes';
import type { RustImpl, RustMacro, RustType } from '../../rust/source/items';
import { splitList } from '../../rust/source/token-text';
import { externalTypedef } from '../../udl/model/outside';
import type { Neighbour } from '../../udl/workspace';
import { attributeExists } from '../../uniffi/attributes';
import {
  CUSTOM_TYPE_MACROS_SINCE,
  REMOTE_TYPES_MARKED_SINCE,
} from '../../uniffi/rust-requirements';
import {
  externAttributeName,
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  TYPEDEF_KINDS,
  TYPEDEF_KINDS_SINCE,
  usualWordFor,
  type OutsideKind,
} from '../../uniffi/typedefs';
import type { DeclareContext } from './context';
import { Inexpressible, type TypeDraft } from './drafts';
import { kindOfDefinition, mayMean } from './known-types';
import { repeatsTypesOf } from './precedents';
import type { NamedType } from './scope';
import { shapeOfWritten, TypeWriter, type TypeSource } from './type-writer';

export type TypedefDraft = Pick<
  TypeDraft,
  'kind' | 'noun' | 'attributes' | 'keyword' | 'crate' | 'comesAfter'
>;

type Converter = InModule<RustMacro | RustImpl>;

const KINDS_BY_DERIVE = {
  Record: 'record',
  Enum: 'enum',
  Error: 'enum',
  Object: 'object',
} as const;

/** What proc-macros export a type as. */
function exportedKindOf(type: InModule, { scope }: DeclareContext): OutsideKind | undefined {
  const { derives, exports } = scope.marksOf(type);
  const [derive] = derives;
  if (derive) return KINDS_BY_DERIVE[derive.name];
  if (!hasKind(type, 'trait') || exports.length === 0) return undefined;
  const options = exports.flatMap(attribute => splitList(attribute.value));
  if (options.includes('callback_interface')) return 'callback';
  return options.includes('with_foreign') || options.includes('foreign')
    ? 'foreign-trait'
    : 'trait';
}

function checkNotRenamed({ name }: NamedType, { item }: InModule): void {
  const isRenamed = /\bname\s*=/.test(attributeNamed(item, 'uniffi')?.value ?? '');
  if (isRenamed || name !== item.name) {
    throw new Inexpressible(`proc-macros export \`${name}\` under another name`);
  }
}

function ownExport(name: string, kind: OutsideKind, { version }: DeclareContext): TypedefDraft {
  const word = version >= TYPEDEF_KINDS_SINCE ? usualWordFor(kind, TYPEDEF_KINDS) : undefined;
  if (word !== undefined)
    return { kind, noun: `typedef ${word}`, attributes: [], keyword: `typedef ${word}` };
  if (!attributeExists('Rust', version)) {
    throw new Inexpressible(`this UniFFI version has no typedef for the exported \`${name}\``);
  }
  const attributes = [`Rust="${usualWordFor(kind, RUST_ATTRIBUTE_KINDS)}"`];
  return { kind, noun: 'typedef', attributes, keyword: 'typedef extern' };
}

function otherCratesExport(
  name: string,
  kind: OutsideKind,
  crate: string,
  { version }: DeclareContext,
): TypedefDraft {
  const word = usualWordFor(kind, TYPEDEF_KINDS);
  if (word === undefined)
    throw new Inexpressible(`\`${name}\` is another crate's callback interface`);
  const isExtern = version < TYPEDEF_EXTERN_UNTIL;
  const attribute = isExtern ? externAttributeName(kind, { isMacroExport: true }) : 'External';
  const keyword = `typedef ${isExtern ? 'extern' : word}`;
  return { kind, noun: 'typedef', attributes: [`${attribute}="${crate}"`], keyword, crate };
}

/** The type that a custom type crosses the boundary as. */
function builtinOf({ item }: Converter): RustType | undefined {
  if (item.kind === 'impl') return item.body.items.find(inner => inner.kind === 'alias')?.type;
  const [, tokens] = splitAtCommas(argumentsOf(item).filter(token => token.kind !== 'comment'));
  return tokens && readTypeTokens(tokens);
}

function customType(
  name: string,
  converter: Converter,
  source: TypeSource,
  context: DeclareContext,
): TypedefDraft {
  const { scope, version } = context;
  const { item, module } = converter;
  const crate = scope.isOwn(converter) ? undefined : module.crate.manifest.libName;
  // There the scaffolding calls the macro itself.
  if (item.kind === 'macro' && version < CUSTOM_TYPE_MACROS_SINCE) {
    throw new Inexpressible(`this UniFFI version has no typedef for the exported \`${name}\``);
  }
  const common = { kind: 'custom', noun: 'custom type', crate } as const;
  if (crate !== undefined && version < TYPEDEF_EXTERN_UNTIL) {
    return { ...common, attributes: [`External="${crate}"`], keyword: 'typedef extern' };
  }
  const builtin = builtinOf(converter);
  if (!builtin) throw new Inexpressible(`the conversion of \`${name}\` names no type`);
  const shape = shapeOfWritten(builtin, { module, substitutions: substitutionsFor([]) }, context);
  const writer = new TypeWriter(context, source, builtin.text);
  const keyword = `typedef ${writer.write(shape, { entersRust: true, leavesRust: true, isEssential: true })}`;
  const attributes = [crate === undefined ? 'Custom' : `Custom="${crate}"`];
  return { ...common, attributes, keyword, comesAfter: writer.names };
}

function convertersOf({ name }: NamedType, context: DeclareContext): Converter[] {
  const { side, index } = context.scope;
  return side.findConverters(name).filter(({ module }) => {
    const converted = index.shapes.ofResolution(index.resolver.resolveName(module, name, 'type'));
    return mayMean(name, converted, context);
  });
}

/** `use_remote_type!` and its like take another crate's conversion of a third crate's type. */
function isBorrowed(name: string, crate: RustCrate): boolean {
  const borrowings = crate.calls.filter(call => call.name === 'use_remote_type');
  return borrowings.some(call => argumentsOf(call).at(-1)?.text === name);
}

/** Whether the scaffolding can use the conversion that another crate has for a type. */
function canUseConversionOf(
  libName: string,
  { name, shape }: NamedType,
  context: DeclareContext,
): boolean {
  const { scope, version } = context;
  if (shape.kind === 'item' && scope.isOwn(shape)) return false;
  if (shape.kind === 'item' && shape.module.crate.manifest.libName === libName) return true;
  if (shape.kind === 'unknown' || (shape.kind === 'external' && shape.segments[0] === libName))
    return true;
  return version < TYPEDEF_EXTERN_UNTIL || isBorrowed(name, scope.index.crate);
}

function fromNeighbour(
  type: NamedType,
  { model, crate }: Neighbour,
  context: DeclareContext,
): TypedefDraft[] {
  const definition = model.type(type.name);
  const parts = definition && externalTypedef(definition, crate.libName, context.version);
  const kind = definition && kindOfDefinition(definition);
  if (!parts || !kind || !canUseConversionOf(crate.libName, type, context)) return [];
  const keyword = `typedef ${parts.kind}`;
  return [{ kind, noun: 'typedef', attributes: [parts.attribute], keyword, crate: crate.libName }];
}

/** Gives what drafts the typedef. Undefined for a type that the UDL must define itself. */
export function findTypedef(
  type: NamedType,
  context: DeclareContext,
): ((source: TypeSource) => TypedefDraft) | undefined {
  const { name, shape } = type;
  const { scope, neighbours } = context;
  const converters = convertersOf(type, context);
  const own = converters.find(converter => scope.isOwn(converter));
  if (own) return source => customType(name, own, source, context);

  const kind = shape.kind === 'item' ? exportedKindOf(shape, context) : undefined;
  // Before there was a typedef for it, an exported object was defined in the UDL too.
  const isDefinedTwice =
    kind === 'object' &&
    context.version < TYPEDEF_KINDS_SINCE &&
    !attributeExists('Rust', context.version);
  if (shape.kind === 'item' && kind && !isDefinedTwice) {
    return () => {
      checkNotRenamed(type, shape);
      if (scope.isOwn(shape)) return ownExport(name, kind, context);
      return otherCratesExport(name, kind, shape.module.crate.manifest.libName, context);
    };
  }
  // Until `[Remote]` came, any crate could define any type again.
  const isRepeated = (neighbour: Neighbour): boolean =>
    context.version < REMOTE_TYPES_MARKED_SINCE && repeatsTypesOf(neighbour, context);
  const [declared] = neighbours
    .filter(neighbour => neighbour.isDependency && !isRepeated(neighbour))
    .flatMap(neighbour => fromNeighbour(type, neighbour, context));
  if (declared) return () => declared;
  const other = converters.find(({ module }) =>
    canUseConversionOf(module.crate.manifest.libName, type, context),
  );
  return other && (source => customType(name, other, source, context));
}
