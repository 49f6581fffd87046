/**
 * The syntax tree. A file is a sequence of pieces, each parsed from its own text alone, so a piece
 * can be reused wherever it moves. Offsets in nodes are therefore relative to their piece:
 * `SyntaxTree.rangeOf` and `Model.locate` give offsets in the file.
 */

export interface Span {
  readonly piece: Piece;
  readonly start: number;
  readonly end: number;
}

export type Punctuation =
  '{' | '}' | '(' | ')' | '[' | ']' | '<' | '>' | ',' | ';' | ':' | '=' | '?' | '->' | '...';

/** `junk` is text that no rule of UDL accepts; it always has a syntax error. */
export type TokenKind =
  Punctuation | 'word' | 'number' | 'string' | 'doc' | 'line-comment' | 'block-comment' | 'junk';

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

/**
 * The span covers any quotes; `text` is what UniFFI reads: no quotes, and one leading `_` dropped
 * from a word.
 */
export interface Name extends Span {
  readonly text: string;
  readonly quoted: boolean;
}

export interface TypeNode extends Span {
  readonly name: Name;
  /** Between `<` and `>`; absent without the brackets. */
  readonly parameters?: readonly TypeNode[];
  /** The `[]` of the foreign form `T[]`. */
  readonly arraySuffix?: Span;
  readonly optional: boolean;
}

export interface Literal extends Span {
  readonly kind:
    'boolean' | 'integer' | 'float' | 'string' | 'null' | 'sequence' | 'map' | 'invalid';
  /** As written, but for a string's quotes. */
  readonly text: string;
}

export interface Attribute extends Span {
  readonly name: Name;
  /** `A`, `A=b`, `A=(b, c)`, the mistake `A(b)`, and WebIDL's `A(long b)`. */
  readonly form: 'flag' | 'value' | 'list' | 'call' | 'arguments';
  readonly values: readonly Name[];
}

export interface AttributeList extends Span {
  readonly items: readonly Attribute[];
  /** Has a syntax error, so what it means is a guess. */
  readonly hasSyntaxError: boolean;
}

/** A node's span starts at its attributes; its `///` lines stand before that. */
interface Decorated extends Span {
  readonly name?: Name;
  readonly attributes?: AttributeList;
  docs: readonly Token[];
}

/** An argument of a callable, or a field of a variant. */
export interface Argument extends Decorated {
  readonly kind: 'argument';
  parent: Member;
  readonly optionalKeyword?: Token;
  readonly type?: TypeNode;
  readonly default?: Literal;
}

export interface Member extends Decorated {
  readonly kind: 'function' | 'method' | 'constructor' | 'field' | 'variant';
  parent: Definition;
  /**
   * Words before the type: `required`, WebIDL's `static`, foreign ones such as `async`, and
   * `constructor` itself.
   */
  readonly modifiers: readonly Token[];
  /** A field's type or a callable's result. */
  readonly type?: TypeNode;
  readonly arguments: readonly Argument[];
  /** From `(` to `)`. */
  readonly parentheses?: Span;
  readonly default?: Literal;
  /** The foreign form `-> T` or `: T` after the arguments, and the `fn` that may go with it. */
  readonly trailingResult?: Span;
  readonly functionKeyword?: Span;
  /** The foreign form `throws E`. */
  readonly throwsClause?: Span & { readonly name?: Name };
  /** Has a syntax error that leaves its parts in doubt, so checks skip it. */
  readonly hasSyntaxError: boolean;
}

export type DefinitionKind =
  'namespace' | 'dictionary' | 'enum' | 'interface' | 'callback' | 'typedef';

export interface Definition extends Decorated {
  readonly kind: DefinitionKind;
  /** Both words of `callback interface`. Empty where there is none. */
  readonly keyword: Span;
  readonly members: readonly Member[];
  readonly open?: Token;
  readonly close?: Token;
  /** What stands between `typedef` and the name. */
  readonly type?: TypeNode;
  readonly typeAttributes?: AttributeList;
  /** The definition that this one is wrongly written inside. */
  host?: Definition;
  /** A nameless `namespace` made up to hold one function that is written outside any. */
  readonly loose?: boolean;
  /** Something in it does not parse. */
  broken: boolean;
}

export type Item = Definition | Member | Argument;

export interface Edit {
  readonly span: Span;
  readonly text: string;
  /** Removing a comment is what was asked for, so it is not put back. */
  readonly dropsComment?: boolean;
}

export interface SyntaxFix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The fix is the only right one, so it may be applied without review. */
  readonly safe?: boolean;
}

export type SyntaxCode =
  | 'syntax-error'
  | 'missing-semicolon'
  | 'wrong-separator'
  | 'unclosed-delimiter'
  | 'unquoted-variant'
  | 'foreign-keyword'
  | 'name-before-type'
  | 'misplaced-docstring'
  | 'invalid-character'
  | 'invalid-name'
  | 'merge-conflict'
  | 'unsupported-webidl'
  | 'wrong-member'
  | 'default-needs-optional'
  | 'nesting-limit';

export interface SyntaxFault {
  readonly code: SyntaxCode;
  readonly span: Span;
  readonly message: string;
  readonly fixes: readonly SyntaxFix[];
}

/** Usually one top-level definition, with the comments before it. */
export interface Piece {
  readonly text: string;
  /** Everything but white space, in order. */
  readonly tokens: Token[];
  /** By their start; a definition that is written inside another is listed here too. */
  readonly definitions: Definition[];
  readonly faults: SyntaxFault[];
  /** Some text here may be a definition whose name could not be read. */
  hidesNames: boolean;
}
