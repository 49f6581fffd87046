/** Lowers the callables, variants and fields of exported Rust. */
import {
  childKey,
  type Callable,
  type Certainty,
  type Constructor,
  type EnumType,
  type Field,
  type FreeFunction,
  type Method,
  type Parameter,
  type RecordType,
  type Variant,
} from '../../api';
import type {
  ExportedBase,
  ExportedCallable,
  ExportedField,
  ExportedVariant,
} from '../exports/items';
import type { RustAttribute } from '../source/items';
import { RustOrigin } from './origin';
import type { LoweringOptions, Site } from './site';
import { lowerDefault, lowerThrownType, lowerType } from './types';

export interface Scope {
  readonly options: LoweringOptions;
  /** The crate's library name. */
  readonly crate: string;
  /** Absent where fixes cannot add options, as in a trait. */
  readonly exporter?: RustAttribute;
}

const CERTAINTIES = { conditional: 'conditional', broken: 'unresolved' } as const;

interface ElementParts {
  readonly name: string;
  readonly docs: readonly string[];
  readonly certainty: Certainty;
  readonly origin: RustOrigin;
}

export function partsOfElement(
  { name, docs, doubt, declaration, statedName }: ExportedBase,
  { options, exporter }: Scope,
  more: Partial<Site> & Pick<Site, 'role'>,
): ElementParts {
  const site = { options, exporter, declaration, head: declaration.head, statedName, docs };
  return {
    name,
    docs: docs.map(line => line.text),
    certainty: doubt ? CERTAINTIES[doubt] : 'certain',
    origin: new RustOrigin({ ...site, ...more }),
  };
}

function lowerParameters(exported: ExportedCallable, parent: Callable, scope: Scope): Parameter[] {
  return exported.parameters.map(parameter => {
    const { name, head, passing } = parameter;
    const type = lowerType(parameter.type, scope.crate);
    const origin = new RustOrigin({
      options: scope.options,
      exporter: scope.exporter,
      role: 'parameter',
      head,
      declaration: exported.declaration,
      rustName: name,
      type,
      writtenType: parameter.type.written,
      default: parameter.default,
    });
    return {
      kind: 'parameter',
      name,
      key: childKey(parent, name),
      docs: [],
      certainty: 'certain',
      origin,
      parent,
      type,
      default: lowerDefault(parameter.default),
      passing,
    };
  });
}

function callableParts(
  exported: ExportedCallable,
  scope: Scope,
): Omit<FreeFunction, 'kind' | 'key' | 'parent'> {
  const { role, result, throws, isAsync } = exported;
  const site = { role, writtenType: result?.written, writtenError: throws?.written };
  return {
    ...partsOfElement(exported, scope, site),
    parameters: [],
    result: result && role !== 'constructor' ? lowerType(result, scope.crate) : undefined,
    throws: throws && lowerThrownType(throws, scope.crate),
    isAsync,
  };
}

/** A parameter needs its parent, so the parameters come last. */
function withParameters<Lowered extends Callable>(
  callable: Lowered,
  exported: ExportedCallable,
  scope: Scope,
): Lowered {
  return Object.assign(callable, { parameters: lowerParameters(exported, callable, scope) });
}

export function lowerFunction(exported: ExportedCallable, scope: Scope): FreeFunction {
  const parts = callableParts(exported, scope);
  return withParameters({ ...parts, kind: 'function', key: exported.name }, exported, scope);
}

/** Undefined for a constructor of a type that can have none. */
export function lowerMember(
  exported: ExportedCallable,
  parent: Method['parent'],
  scope: Scope,
): Constructor | Method | undefined {
  const { name, role, takesArc } = exported;
  const parts = { ...callableParts(exported, scope), key: childKey(parent, name) };
  if (role !== 'constructor') {
    return withParameters<Method>({ ...parts, kind: 'method', parent, takesArc }, exported, scope);
  }
  if (parent.kind !== 'object') return undefined;
  const constructor: Constructor = {
    ...parts,
    kind: 'constructor',
    parent,
    isPrimary: name === 'new',
  };
  return withParameters(constructor, exported, scope);
}

function roleOfFieldIn(owner: RecordType | Variant): Site['role'] {
  if (owner.kind === 'record') return 'field';
  return owner.parent.kind === 'error' ? 'error-field' : 'enum-field';
}

export function lowerFields(
  fields: readonly ExportedField[],
  parent: RecordType | Variant,
  scope: Scope,
): Field[] {
  return fields.map((field, position) => {
    const isPositional = field.name === '';
    // The name that Kotlin gives it. Swift and Python go by its position.
    const name = isPositional ? `v${position + 1}` : field.name;
    const type = lowerType(field.type, scope.crate);
    const parts = partsOfElement(field, scope, {
      role: isPositional ? 'tuple-field' : roleOfFieldIn(parent),
      type,
      writtenType: field.type.written,
      default: field.default,
    });
    const key = childKey(parent, name);
    const value = lowerDefault(field.default);
    return { ...parts, kind: 'field', name, key, parent, type, default: value, isPositional };
  });
}

export function lowerVariant(exported: ExportedVariant, parent: EnumType, scope: Scope): Variant {
  const variant: Variant = {
    ...partsOfElement(exported, scope, { role: 'variant' }),
    kind: 'variant',
    key: childKey(parent, exported.name),
    parent,
    fields: [],
    discriminant: exported.discriminant,
  };
  return Object.assign(variant, { fields: lowerFields(exported.fields, variant, scope) });
}
