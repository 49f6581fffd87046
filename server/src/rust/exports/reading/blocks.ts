/**
 * Reads exported `impl` blocks and traits. Their macro sees them before any `cfg` inside is
 * decided.
 */
import {
  EXPORT_OPTIONS,
  TRAIT_METHOD_BODIES_UNTIL,
  TRAIT_METHOD_OPTIONS_SINCE,
  VALUE_RECEIVERS_SINCE,
} from '../../../uniffi/macro-changes';
import { shortVersion } from '../../../uniffi/versions';
import {
  INNER_BLOCK,
  lastNameOf,
  type RustAttribute,
  type RustFunction,
  type RustImpl,
  type RustTrait,
} from '../../source/items';
import type { ExportedCallable, ExportedType, Implementers } from '../items';
import type { TypeRegistry } from '../types/registry';
import { readCallable, type CallableSource } from './callables';
import { underCondition, type Context, type PendingItem } from './context';
import { readBase } from './declarations';
import { readInnerDocs } from './docs';
import { findOption, readOptions, statedNameIn, type Option } from './options';

function functionsIn({ gaps }: Context, block: RustImpl | RustTrait): RustFunction[] {
  const { items, calls } = (block.asWritten ?? block).body;
  const others = [
    ...items.filter(item => item.kind !== 'function'),
    ...calls.filter(call => call.name !== INNER_BLOCK),
  ];
  for (const other of others) {
    gaps.refuse(`\`${other.name}\`, since an exported block may hold only functions`, other);
  }
  return items.filter(item => item.kind === 'function');
}

/** The macro looks into a `cfg_attr` only for a bare attribute, and does not ask if it holds. */
const isSeenByMacro = ({ name, value, isConditional }: RustAttribute): boolean =>
  !isConditional || (name.startsWith('uniffi::') && value === '');

function memberSource(context: Context, member: RustFunction): CallableSource {
  const attributes = member.attributes.filter(isSeenByMacro);
  const marks = attributes.filter(({ name }) => /^uniffi::(?:constructor|method)$/.test(name));
  const isConstructor = marks.some(({ name }) => name === 'uniffi::constructor');
  return {
    item: { ...member, attributes },
    role: isConstructor ? 'constructor' : 'method',
    options: readOptions(context, marks.slice(-1), EXPORT_OPTIONS.callable),
  };
}

/** False, with a gap, where the release compiles methods only for objects. */
export function mayHaveMethods({ version, gaps }: Context, owner: ExportedType): boolean {
  const isValue = owner.kind === 'record' || owner.kind === 'enum';
  if (!isValue || version >= VALUE_RECEIVERS_SINCE) return true;
  const since = shortVersion(VALUE_RECEIVERS_SINCE);
  const subject = `the methods of \`${owner.name}\`, since only objects have any before UniFFI ${since}`;
  gaps.add('invalid-export', subject, owner.written);
  return false;
}

export function readImpl(outer: Context, impl: RustImpl, attribute: RustAttribute): PendingItem {
  const context = underCondition(outer, attribute);
  const { gaps, module, modulePath } = context;
  const { selfType, path, start, end } = impl;
  const options = readOptions(context, [attribute], EXPORT_OPTIONS.impl);
  return types => {
    const hasPlainName =
      selfType.kind === 'path' && selfType.segments.length === 1 && selfType.arguments.length === 0;
    const selfName = lastNameOf(selfType);
    if (selfName === undefined || !hasPlainName || impl.generics.length > 0) {
      gaps.refuse(`the \`impl\` for \`${selfType.text}\`, which is not a plain name`, selfType);
      return undefined;
    }
    const scope = { module, gaps };
    const owner = types.ofValue(selfType, scope);
    if (!mayHaveMethods(context, owner)) return undefined;
    const callables = functionsIn(context, impl).flatMap(
      member => readCallable(context, types, { ...memberSource(context, member), selfType }) ?? [],
    );
    return {
      kind: 'impl',
      modulePath,
      ownerName: statedNameIn(context, options, { isSymbol: true })?.content ?? selfName,
      selfName,
      owner,
      trait: impl.trait && types.ofImplementedTrait(impl.trait, scope),
      traitName: lastNameOf(impl.trait),
      callables,
      attribute,
      location: { path, start, end },
    };
  };
}

function implementersOf(options: readonly Option[]): Implementers {
  if (findOption(options, 'callback_interface')) return 'callback';
  if (findOption(options, 'with_foreign')) return 'both';
  if (!findOption(options, 'foreign')) return 'rust';
  return findOption(options, 'rust') ? 'both' : 'foreign';
}

function traitMethodSource(context: Context, member: RustFunction): CallableSource | undefined {
  const { version, gaps } = context;
  const source = memberSource(context, member);
  if (source.role === 'constructor') {
    gaps.refuse(`\`${member.name}\`, since a trait can have no constructor`, member.head);
    return undefined;
  }
  if (member.hasBody && version >= TRAIT_METHOD_BODIES_UNTIL) {
    gaps.refuse(
      `the body of \`${member.name}\`, which an exported trait must not have`,
      member.head,
    );
  }
  return version >= TRAIT_METHOD_OPTIONS_SINCE ? source : { ...source, options: [] };
}

export function readTrait(
  outer: Context,
  registry: TypeRegistry,
  { item, attribute }: { readonly item: RustTrait; readonly attribute: RustAttribute },
): PendingItem {
  const context = underCondition(outer, attribute);
  const { module, modulePath } = context;
  const options = readOptions(context, [attribute], EXPORT_OPTIONS.trait);
  const implementers = implementersOf(options);
  const isRemote = findOption(options, 'remote') !== undefined;
  const base = readBase(context, item, []);
  const type = { kind: 'trait', modulePath, name: base.name, implementers } as const;
  registry.addItem({ item, module }, type, { isRemote });

  return types => {
    const methods: ExportedCallable[] = [];
    for (const member of functionsIn(context, item)) {
      const source = traitMethodSource(context, member);
      const method = source && readCallable(context, types, source);
      if (method) methods.push(method);
    }
    const docs = [...base.docs, ...readInnerDocs(context, item)];
    return { ...base, ...type, docs, isRemote, methods };
  };
}
