/** From the model's kinds of type to those of the metadata. */
import type { ExportedType, TypeName, UdlType } from '../items';

export interface NameWithKind extends TypeName {
  readonly kind: Exclude<UdlType['kind'], 'custom'>;
}

/** How a field or a signature refers to a type of this kind. */
export function typeOfKind({ kind, modulePath, name }: NameWithKind): ExportedType {
  switch (kind) {
    case 'error':
      return { kind: 'enum', modulePath, name };
    case 'trait':
      return { kind: 'trait', modulePath, name, implementers: 'rust' };
    case 'foreign-trait':
      return { kind: 'trait', modulePath, name, implementers: 'both' };
    case 'callback':
      return { kind: 'trait', modulePath, name, implementers: 'callback' };
    default:
      return { kind, modulePath, name };
  }
}
