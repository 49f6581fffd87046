/**
 * Lowers one UDL definition, from its own syntax alone. What has no name, and a member of a kind
 * that its definition cannot hold, is left out.
 */
import {
  childKey,
  type Callable,
  type Certainty,
  type Constructor,
  type Definition,
  type EnumType,
  type Field,
  type FreeFunction,
  type Method,
  type ObjectType,
  type Parameter,
  type RecordType,
  type TypeDefinition,
  type Variant,
} from '../../api';
import { categoryOf, outsideTypeOf } from '../model/categories';
import { returnsNothing } from '../model/types';
import { nameOf } from '../syntax/queries';
import type * as syntax from '../syntax/tree';
import { effectiveAttribute, exportedTraitsOf } from './attributes';
import { UdlOrigin } from './origin';
import { lowerDefault, lowerType } from './types';
import type { UdlInterface } from './udl-interface';

const NO_DOCS: readonly string[] = [];

/** Completes an object that is still being built. A spread is several times slower. */
const extend = <Base extends object, const More>(base: Base, more: More): Base & More =>
  Object.assign(base, more);

const docsOf = ({ docs }: syntax.Item): readonly string[] =>
  docs.length === 0 ? NO_DOCS : docs.map(doc => doc.text.slice('///'.length));

/** A definition's attributes decide its kind, so that is a guess while they do not parse. */
export const certaintyOfDefinition = ({ attributes }: syntax.Definition): Certainty =>
  attributes?.hasSyntaxError ? 'unresolved' : 'certain';

const certaintyOfMember = ({ hasSyntaxError }: syntax.Member): Certainty =>
  hasSyntaxError ? 'unresolved' : 'certain';

const has = (udl: UdlInterface, node: syntax.Item, attribute: string): boolean =>
  effectiveAttribute(node, attribute, udl.project.version) !== undefined;

function passingOf(udl: UdlInterface, node: syntax.Argument): Parameter['passing'] {
  if (has(udl, node, 'ByMutRef')) return 'mutable-reference';
  return has(udl, node, 'ByRef') ? 'reference' : 'value';
}

function lowerParameter(
  udl: UdlInterface,
  node: syntax.Argument,
  name: string,
  parent: Callable,
): Parameter {
  const type = lowerType(node.type);
  return {
    kind: 'parameter',
    name,
    key: childKey(parent, name),
    docs: NO_DOCS,
    certainty: 'certain',
    origin: new UdlOrigin(udl, node, type),
    parent,
    type,
    default: node.default && lowerDefault(node.default, type),
    passing: passingOf(udl, node),
  };
}

type CallableBase = Omit<FreeFunction, 'kind' | 'parent'>;

function withKind(
  udl: UdlInterface,
  node: syntax.Member,
  base: CallableBase,
  parent: ObjectType | undefined,
): Callable {
  if (!parent) return extend(base, { kind: 'function' });
  if (node.kind === 'constructor')
    return extend(base, { kind: 'constructor', parent, isPrimary: base.name === 'new' });
  return extend(base, { kind: 'method', parent, takesArc: has(udl, node, 'Self') });
}

function lowerCallable(udl: UdlInterface, node: syntax.Member, name: string): FreeFunction;
function lowerCallable(
  udl: UdlInterface,
  node: syntax.Member,
  name: string,
  parent: ObjectType,
): Method | Constructor;
function lowerCallable(
  udl: UdlInterface,
  node: syntax.Member,
  name: string,
  parent?: ObjectType,
): Callable {
  const parameters: Parameter[] = [];
  const hasResult = node.kind !== 'constructor' && !returnsNothing(node);
  const result = hasResult ? lowerType(node.type) : undefined;
  const thrown = effectiveAttribute(node, 'Throws', udl.project.version)?.values[0];
  const base: CallableBase = {
    name,
    key: parent ? childKey(parent, name) : name,
    docs: docsOf(node),
    certainty: certaintyOfMember(node),
    origin: new UdlOrigin(udl, node, result),
    parameters,
    result,
    throws: thrown && { kind: 'named', name: thrown.text },
    isAsync: has(udl, node, 'Async'),
  };
  const callable = withKind(udl, node, base, parent);
  for (const argument of node.arguments)
    if (argument.name) parameters.push(lowerParameter(udl, argument, argument.name.text, callable));
  return callable;
}

function lowerField(
  udl: UdlInterface,
  node: syntax.Member | syntax.Argument,
  name: string,
  parent: RecordType | Variant,
): Field {
  const type = lowerType(node.type);
  // UDL has no defaults for the fields of a variant.
  const literal = parent.kind === 'record' ? node.default : undefined;
  return {
    kind: 'field',
    name,
    key: childKey(parent, name),
    docs: docsOf(node),
    certainty: node.kind === 'argument' ? 'certain' : certaintyOfMember(node),
    origin: new UdlOrigin(udl, node, type),
    parent,
    type,
    default: literal && lowerDefault(literal, type),
  };
}

function lowerVariant(
  udl: UdlInterface,
  node: syntax.Member,
  name: string,
  parent: EnumType,
): Variant {
  const fields: Field[] = [];
  const variant: Variant = {
    kind: 'variant',
    name,
    key: childKey(parent, name),
    docs: docsOf(node),
    certainty: certaintyOfMember(node),
    origin: new UdlOrigin(udl, node),
    parent,
    fields,
  };
  for (const field of node.arguments)
    if (field.name) fields.push(lowerField(udl, field, field.name.text, variant));
  return variant;
}

interface NamedMember {
  readonly node: syntax.Member;
  readonly name: string;
}

function namedMembers(
  { members }: syntax.Definition,
  kinds: readonly syntax.Member['kind'][],
): NamedMember[] {
  const named: NamedMember[] = [];
  for (const node of members) {
    const name = nameOf(node);
    if (name !== undefined && kinds.includes(node.kind)) named.push({ node, name });
  }
  return named;
}

type DefinitionBase = Pick<Definition, 'name' | 'key' | 'docs' | 'certainty' | 'origin'>;

const definitionBase = (
  udl: UdlInterface,
  node: syntax.Definition,
  name: string,
): DefinitionBase => ({
  name,
  key: name,
  docs: docsOf(node),
  certainty: certaintyOfDefinition(node),
  origin: new UdlOrigin(udl, node),
});

/** UDL's grammar needs at least one variant in an `enum`. */
const lacksVariants = ({ kind, members }: syntax.Definition): boolean =>
  kind === 'enum' && members.length === 0;

const typeBase = (
  udl: UdlInterface,
  node: syntax.Definition,
  name: string,
  members: readonly NamedMember[],
): Omit<RecordType, 'kind' | 'fields'> =>
  extend(definitionBase(udl, node, name), {
    traits: exportedTraitsOf(node, udl.project.version),
    isRemote: has(udl, node, 'Remote'),
    isIncomplete: node.broken || members.length < node.members.length || lacksVariants(node),
  });

function lowerRecord(udl: UdlInterface, node: syntax.Definition, name: string): RecordType {
  const named = namedMembers(node, ['field']);
  const fields: Field[] = [];
  const record: RecordType = extend(typeBase(udl, node, name, named), { kind: 'record', fields });
  for (const field of named) fields.push(lowerField(udl, field.node, field.name, record));
  return record;
}

/** An `[Enum] interface` without any fields is flat too, but an `[Error] interface` never is. */
function isFlat(node: syntax.Definition, kind: EnumType['kind']): boolean {
  if (node.kind === 'enum') return true;
  return kind === 'enum' && node.members.every(variant => variant.arguments.length === 0);
}

function lowerEnum(
  udl: UdlInterface,
  node: syntax.Definition,
  name: string,
  kind: EnumType['kind'],
): EnumType {
  const named = namedMembers(node, ['variant']);
  const variants: Variant[] = [];
  const type: EnumType = extend(typeBase(udl, node, name, named), {
    kind,
    variants,
    isFlat: isFlat(node, kind),
    isNonExhaustive: has(udl, node, 'NonExhaustive'),
  });
  for (const variant of named) variants.push(lowerVariant(udl, variant.node, variant.name, type));
  return type;
}

function lowerObject(
  udl: UdlInterface,
  node: syntax.Definition,
  name: string,
  kind: ObjectType['kind'],
): ObjectType {
  const named = namedMembers(node, kind === 'callback' ? ['method'] : ['method', 'constructor']);
  const members: (Method | Constructor)[] = [];
  const type: ObjectType = extend(typeBase(udl, node, name, named), { kind, members });
  for (const member of named) members.push(lowerCallable(udl, member.node, member.name, type));
  return type;
}

function lowerTypedef(udl: UdlInterface, node: syntax.Definition, name: string): TypeDefinition {
  const base = definitionBase(udl, node, name);
  const { kind: statedKind, crate } = outsideTypeOf(node);
  if (categoryOf(node) === 'outside') return { ...base, kind: 'outside', statedKind, crate };
  const type = lowerType(node.type);
  return { ...base, kind: 'custom', type, crate, origin: new UdlOrigin(udl, node, type) };
}

function lowerNamespace(udl: UdlInterface, node: syntax.Definition): Definition[] {
  const functions = namedMembers(node, ['function']).map(member =>
    lowerCallable(udl, member.node, member.name),
  );
  if (!node.name) return functions;
  const base = definitionBase(udl, node, node.name.text);
  return [{ ...base, kind: 'namespace', key: '', isIncomplete: node.broken }, ...functions];
}

/** A type gives one definition. A namespace gives itself, and then each of its functions. */
export function lowerDefinition(udl: UdlInterface, node: syntax.Definition): Definition[] {
  const category = categoryOf(node);
  if (category === 'namespace') return lowerNamespace(udl, node);
  if (!node.name) return [];
  const name = node.name.text;
  switch (category) {
    case 'record':
      return [lowerRecord(udl, node, name)];
    case 'enum':
    case 'error':
      return [lowerEnum(udl, node, name, category)];
    case 'custom':
    case 'outside':
      return [lowerTypedef(udl, node, name)];
    default:
      return [lowerObject(udl, node, name, category)];
  }
}
