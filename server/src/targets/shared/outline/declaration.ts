/** What an outline finds in generated code. */
import type { Range } from '../../../base/ranges';

export interface GeneratedFile {
  /** Relative, with `/`, as UniFFI names it. */
  readonly path: string;
  readonly text: string;
}

export type DeclarationKind =
  /** A package line. */
  | 'header'
  /** A module or a namespace. Its members count as top-level declarations. */
  | 'scope'
  | 'import'
  | 'alias'
  | 'type'
  /** Adds to the type of the same name. */
  | 'extension'
  /** Holds members of the type around it, as a companion object does. */
  | 'group'
  | 'function'
  | 'constructor'
  | 'property'
  | 'case'
  | 'parameter';

/** Its range runs from its annotations to the end of its body. All offsets are in `file`. */
export interface Declaration extends Range {
  readonly file: GeneratedFile;
  readonly kind: DeclarationKind;
  /** As callers write it, without escapes. */
  readonly name: string;
  readonly nameRange: Range;
  /** Where its signature ends. */
  readonly headEnd: number;
  readonly doc?: Range;
  /** Between the parentheses. */
  readonly parameterList?: Range;
  readonly parameters: readonly Declaration[];
  readonly hasBody: boolean;
  readonly members: readonly Declaration[];
  /** The `,` or `;` after it. */
  readonly terminator?: string;
  /** The type that it belongs to, if it is written outside that type. */
  readonly owner?: string;
  /** It is private, FFI plumbing, or what every type of its kind has. */
  readonly isHidden: boolean;
}

export const NO_DECLARATIONS: readonly Declaration[] = [];

export const isCallableKind = (kind: DeclarationKind): boolean =>
  kind === 'function' || kind === 'constructor';

export const textIn = (file: GeneratedFile, { start, end }: Range): string =>
  file.text.slice(start, end);

/** The annotations, modifiers and keywords before the name. */
export const prefixOf = ({ file, start, nameRange }: Declaration): string =>
  file.text.slice(start, nameRange.start);
