/** What is read out of generated code, and what must be said of a language in order to read it. */
import type { Range } from '../base/ranges';
import type { GeneratedFile } from '../generators/job';
import type { ApiItem } from './items';

/**
 * An `extension` adds to the type of its name. A `group`, such as a companion object, holds members of the type around it.
 * A `header` is a package line, and a `scope` a module or namespace, whose members count as top-level ones.
 */
export type DeclarationKind =
  | 'header'
  | 'scope'
  | 'import'
  | 'alias'
  | 'type'
  | 'extension'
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
  /** Between the parentheses of its parameters. */
  readonly list?: Range;
  readonly parameters: readonly Declaration[];
  readonly hasBody: boolean;
  readonly members: readonly Declaration[];
  /** The `,` or `;` after it. */
  readonly terminator?: string;
  /** The type that it belongs to, if it is written outside that type. */
  readonly owner?: string;
  /** Private, or FFI plumbing. */
  readonly hidden: boolean;
}

/** How the API view closes what it has cut. */
export interface Layout {
  readonly indent: string;
  readonly open: string;
  readonly close?: string;
  /** Follows a type that has no member left. */
  readonly emptyType: string;
  /** Stands for a function's body. */
  readonly cutBody: string;
  /** Docstrings stand below the head, as in Python. */
  readonly docsBelow?: boolean;
}

export const BRACES: Layout = {
  indent: '    ',
  open: ' {',
  close: '}',
  emptyType: ' {}',
  cutBody: '',
};

export interface Dialect {
  /** As editors and Markdown fences name the language. */
  readonly language: string;
  readonly lineComment: string;
  readonly layout: Layout;
  /** Matches the paths of the files that hold the API. */
  readonly sources: RegExp;
  /** A file's top-level declarations, complete once all are read. Reading may be paused after each, and after an `undefined`. */
  outline(file: GeneratedFile): Iterable<Declaration | undefined>;
  /**
   * The names that an item may have, likeliest first. Where none is found, one that differs only in case and `_` is taken,
   * if that is unambiguous. A namespace's are those of the class that holds its functions.
   */
  spell(item: ApiItem): readonly string[];
  /** The types that hold an object's members, in the order in which to search them; by default just the one of its name. */
  parts?(name: string): readonly string[];
  /** The names of a member that is declared at the top level without an `owner`, such as a `NewBasket` function. */
  spellOutside?(item: ApiItem, typeName: string): readonly string[];
  /** Matches, globally, the annotations that say nothing to a caller. */
  readonly noise?: RegExp;
}
