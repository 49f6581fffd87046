/** Lowers types and defaults, and remembers where each part of a type is written. */
import { builtinType, type DefaultValue, type NamedType, type Type, type Value } from '../../api';
import type { DefaultLiteral, ExportedDefault, ExportedType } from '../exports/items';
import type { RustType } from '../source/items';

const writtenParts = new WeakMap<Type, RustType>();

/** Undefined for a part that an alias supplies. */
export const writtenPartOf = (part: Type): RustType | undefined => writtenParts.get(part);

const isByte = (type: ExportedType): boolean => type.kind === 'builtin' && type.name === 'u8';

function argumentsOf(written: RustType | undefined): string | undefined {
  if (written?.kind !== 'path' || written.arguments.length === 0) return undefined;
  return written.arguments.map(({ text }) => text).join(', ');
}

function lowerForm(type: ExportedType, ownCrate: string): Type {
  switch (type.kind) {
    case 'builtin':
      return builtinType(type.name);
    case 'box':
      return Object.assign(lowerType(type.inner, ownCrate), { isBoxed: true });
    case 'sequence':
    case 'optional':
    case 'set':
      if (type.kind === 'sequence' && isByte(type.inner)) return builtinType('bytes');
      return { kind: type.kind, inner: lowerType(type.inner, ownCrate) };
    case 'map': {
      const key = lowerType(type.key, ownCrate);
      return { kind: 'map', key, value: lowerType(type.value, ownCrate) };
    }
    case 'unknown':
      return { kind: 'unresolved', name: type.name, arguments: argumentsOf(type.written) };
    default: {
      const [crate] = type.modulePath.split('::');
      const named: NamedType = { kind: 'named', name: type.name };
      return crate === ownCrate ? named : { ...named, crate };
    }
  }
}

/** `ownCrate` is the library name of the crate that uses the type. */
export function lowerType(type: ExportedType, ownCrate: string): Type {
  const lowered = lowerForm(type, ownCrate);
  if (type.written && !writtenParts.has(lowered)) writtenParts.set(lowered, type.written);
  return lowered;
}

/** An error that was not found still has a name, which keeps its callable a throwing one. */
export function lowerThrownType(type: ExportedType, ownCrate: string): NamedType {
  const lowered = lowerType(type, ownCrate);
  if (lowered.kind === 'named') return lowered;
  return { kind: 'named', name: 'name' in lowered ? lowered.name : lowered.kind };
}

function lowerLiteral(literal: DefaultLiteral): Value {
  if (literal.kind === 'some') return lowerLiteral(literal.inner);
  if ('value' in literal || 'digits' in literal || 'content' in literal) return literal;
  return { kind: literal.kind === 'none' ? 'null' : literal.kind };
}

const someCountOf = (literal: DefaultLiteral): number =>
  literal.kind === 'some' ? 1 + someCountOf(literal.inner) : 0;

export const lowerDefault = (stated: ExportedDefault | undefined): DefaultValue | undefined =>
  stated && {
    ...lowerLiteral(stated.literal),
    written: stated.written,
    someCount: someCountOf(stated.literal),
  };
