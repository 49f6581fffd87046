/** The rules for what the parser reports. Their messages and fixes are made in udl/syntax/. */
import { inNamespace, withNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { limitExceeded } from '../../diagnostics/tool-rules';
import type { SyntaxCode } from '../syntax/tree';

const syntaxError: Rule = {
  code: 'syntax-error',
  group: 'udl',
  level: 'error',
  summary: "The text does not fit UDL's grammar.",
  wrong: inNamespace('u32 count(string);'),
  right: inNamespace('u32 count(string name);'),
};

const missingSemicolon: Rule = {
  code: 'missing-semicolon',
  group: 'udl',
  level: 'error',
  summary: 'A member or a definition does not end with `;`.',
  explanation: 'Unlike in Rust, a `;` follows the closing brace too.',
  wrong: 'namespace shop {\n  void open();\n}',
  right: 'namespace shop {\n  void open();\n};',
};

const wrongSeparator: Rule = {
  code: 'wrong-separator',
  group: 'udl',
  level: 'error',
  summary: 'A `,` or `;` is the wrong one, missing or extra.',
  explanation:
    'Members end with `;`. Arguments, attributes and the variants of a flat `enum` are separated ' +
    'by `,`, and only the variants may have one after the last.',
  wrong: withNamespace('dictionary Item {\n  string name,\n};'),
  right: withNamespace('dictionary Item {\n  string name;\n};'),
};

const unclosedDelimiter: Rule = {
  code: 'unclosed-delimiter',
  group: 'udl',
  level: 'error',
  summary: 'A bracket, string or comment lacks its other half.',
  wrong: inNamespace('void sell(u32 count;'),
  right: inNamespace('void sell(u32 count);'),
};

const unquotedVariant: Rule = {
  code: 'unquoted-variant',
  group: 'udl',
  level: 'error',
  summary: 'A variant of a flat `enum` is not in quotes.',
  wrong: withNamespace('enum Size { Small, Large };'),
  right: withNamespace('enum Size { "Small", "Large" };'),
};

export const foreignKeyword: Rule = {
  code: 'foreign-keyword',
  group: 'udl',
  level: 'error',
  summary:
    'A keyword comes from another language: `struct`, `class`, `fn`, `async`, `pub`, `import`.',
  wrong: withNamespace('struct Item {\n  string name;\n};'),
  right: withNamespace('dictionary Item {\n  string name;\n};'),
};

const nameBeforeType: Rule = {
  code: 'name-before-type',
  group: 'udl',
  level: 'error',
  summary: 'A field or argument is written `name: Type`.',
  wrong: inNamespace('void sell(count: u32);'),
  right: inNamespace('void sell(u32 count);'),
};

export const misplacedDocstring: Rule = {
  code: 'misplaced-docstring',
  group: 'udl',
  level: 'error',
  summary: 'A `///` comment stands where UniFFI allows none.',
  explanation:
    'A docstring goes directly above a definition, member or variant, before its attributes. ' +
    'Typedefs and arguments cannot have one, a plain comment cannot interrupt one, and the ' +
    "file's first definition cannot have one below a plain comment.",
  wrong: inNamespace('[Async]\n/// Opens the doors.\nvoid open();'),
  right: inNamespace('/// Opens the doors.\n[Async]\nvoid open();'),
};

const invalidCharacter: Rule = {
  code: 'invalid-character',
  group: 'udl',
  level: 'error',
  summary:
    'A character is not part of UDL: a byte-order mark, a no-break space, a curly quote, `&`, `#`.',
  wrong: withNamespace('enum Size { “Small” };'),
  right: withNamespace('enum Size { "Small" };'),
};

const invalidName: Rule = {
  code: 'invalid-name',
  group: 'udl',
  level: 'error',
  summary: 'A name has a letter outside ASCII, or starts with two underscores.',
  wrong: inNamespace('u32 größe();'),
  right: inNamespace('u32 groesse();'),
};

const mergeConflict: Rule = {
  code: 'merge-conflict',
  group: 'udl',
  level: 'error',
  summary: 'The file holds the markers of an unfinished merge.',
  wrong: 'namespace shop {\n  void open();\n>>>>>>> main\n};',
  right: 'namespace shop {\n  void open();\n};',
};

export const unsupportedWebIdl: Rule = {
  code: 'unsupported-webidl',
  group: 'udl',
  level: 'error',
  summary: 'A feature of WebIDL is one that UniFFI refuses.',
  explanation:
    'UDL is a subset of WebIDL. It has no inheritance, constants, attributes, iterables, mixins, ' +
    'partial definitions, callback functions, unions, variadic arguments, getters or setters.',
  wrong: withNamespace('interface Till {\n  readonly attribute u32 total;\n};'),
  right: withNamespace('interface Till {\n  u32 total();\n};'),
};

export const wrongMember: Rule = {
  code: 'wrong-member',
  group: 'udl',
  level: 'error',
  summary: 'A member is of a kind that this definition cannot hold.',
  explanation:
    'A namespace holds functions, a dictionary fields, an interface constructors and methods, a ' +
    'callback interface methods, and an `[Enum]` or `[Error]` interface variants.',
  wrong: withNamespace('interface Till {\n  u32 total;\n};'),
  right: withNamespace('interface Till {\n  u32 total();\n};'),
};

const defaultNeedsOptional: Rule = {
  code: 'default-needs-optional',
  group: 'udl',
  level: 'error',
  summary: 'An argument has a default but no `optional`.',
  wrong: inNamespace('void sell(u32 count = 1);'),
  right: inNamespace('void sell(optional u32 count = 1);'),
};

export const SYNTAX_RULES: Readonly<Record<SyntaxCode, Rule>> = {
  'syntax-error': syntaxError,
  'missing-semicolon': missingSemicolon,
  'wrong-separator': wrongSeparator,
  'unclosed-delimiter': unclosedDelimiter,
  'unquoted-variant': unquotedVariant,
  'foreign-keyword': foreignKeyword,
  'name-before-type': nameBeforeType,
  'misplaced-docstring': misplacedDocstring,
  'invalid-character': invalidCharacter,
  'invalid-name': invalidName,
  'merge-conflict': mergeConflict,
  'unsupported-webidl': unsupportedWebIdl,
  'wrong-member': wrongMember,
  'default-needs-optional': defaultNeedsOptional,
  'nesting-limit': limitExceeded,
};
