/** A typedef that has both of its parts. */
import type { Definition, Name, TypeNode } from '../../syntax/tree';

export type Typedef = Definition & { readonly name: Name; readonly type: TypeNode };

export const isCompleteTypedef = (definition: Definition): definition is Typedef =>
  definition.kind === 'typedef' && definition.name !== undefined && definition.type !== undefined;
