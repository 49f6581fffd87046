import type { Language } from '../uniffi/targets';
import type { Version } from '../uniffi/versions';
import type {
  Callable,
  Definition,
  Element,
  FreeFunction,
  Namespace,
  TypeDefinition,
  TypeKind,
} from './elements';
import type { LanguageView } from './language-view';
import type { NamedType } from './types';

/**
 * Everything that one crate exports. It follows edits in place, so read it, and locate its anchors,
 * without an `await` in between.
 *
 * A check runs again when an answer that it got here may have changed, so it should ask the
 * narrowest question that will do. Lists are in source order.
 */
export interface Api {
  readonly version: Version;
  /** Some source could not be read, so there may be definitions that are not listed. */
  readonly isIncomplete: boolean;
  readonly namespace: Namespace | undefined;
  /** Changes with every edit. A repeated definition is listed each time. */
  readonly definitions: readonly Definition[];

  /** Undefined unless the type is certain. An edit among its members does not change this. */
  kindOf(type: NamedType): TypeKind | undefined;
  resolve(type: NamedType): TypeDefinition | undefined;
  /** The types and functions whose names differ from this one in case and `_` at most. */
  namedLike(name: string): readonly (TypeDefinition | FreeFunction)[];

  isThrown(type: TypeDefinition): boolean;
  throwersOf(type: TypeDefinition): readonly Callable[];
  /** The elements whose type or result mentions this one. The same array until one changes. */
  usesOf(type: TypeDefinition): readonly Element[];
  /** `name` is the usual one in `BUILTIN_TYPES`, such as `bytes` or `sequence`. */
  usesBuiltin(name: string): boolean;

  /** The API of another crate in the same library, where that is known. */
  apiOfCrate?(name: string): Api | undefined;

  /** What uniffi.toml renames and excludes for a language. */
  viewFor(language: Language): LanguageView;
}
