/** The rules for what the parser reports. Their messages and fixes are made where the slip is seen, in `syntax/`. */
import type { Rule } from '../../diagnostics/rule';
import { limitExceeded } from '../../diagnostics/tool-rules';
import type { Piece, SyntaxCode } from '../syntax/tree';
import { isCutShortByComment } from './bare-returns';
import type { Check, CheckContext } from './check';
import { udlRule } from './udl-rule';

const rules: Readonly<Record<SyntaxCode, Rule>> = {
  'syntax-error': udlRule(
    'syntax-error',
    "The text does not fit UDL's grammar.",
    'namespace shop {\n  u32 count(string);\n};',
    'namespace shop {\n  u32 count(string name);\n};',
  ),
  'missing-semicolon': udlRule(
    'missing-semicolon',
    'A member or a definition does not end with `;`.',
    'namespace shop {\n  void open();\n}',
    'namespace shop {\n  void open();\n};',
    { explanation: 'Unlike in Rust, a `;` follows the closing brace too.' },
  ),
  'wrong-separator': udlRule(
    'wrong-separator',
    'A `,` or `;` is the wrong one, missing or extra.',
    'namespace shop {};\n\ndictionary Item {\n  string name,\n};',
    'namespace shop {};\n\ndictionary Item {\n  string name;\n};',
    {
      explanation:
        'Members end with `;`. Arguments, attributes and the variants of a flat `enum` are separated by `,`, and only the variants may have one after the last.',
    },
  ),
  'unclosed-delimiter': udlRule(
    'unclosed-delimiter',
    'A bracket, string or comment lacks its other half.',
    'namespace shop {\n  void sell(u32 count;\n};',
    'namespace shop {\n  void sell(u32 count);\n};',
  ),
  'unquoted-variant': udlRule(
    'unquoted-variant',
    'A variant of a flat `enum` is not in quotes.',
    'namespace shop {};\n\nenum Size { Small, Large };',
    'namespace shop {};\n\nenum Size { "Small", "Large" };',
  ),
  'foreign-keyword': udlRule(
    'foreign-keyword',
    'A keyword comes from another language: `struct`, `class`, `fn`, `async`, `pub`, `import`.',
    'namespace shop {};\n\nstruct Item {\n  string name;\n};',
    'namespace shop {};\n\ndictionary Item {\n  string name;\n};',
  ),
  'name-before-type': udlRule(
    'name-before-type',
    'A field or argument is written `name: Type`.',
    'namespace shop {\n  void sell(count: u32);\n};',
    'namespace shop {\n  void sell(u32 count);\n};',
  ),
  'misplaced-docstring': udlRule(
    'misplaced-docstring',
    'A `///` comment stands where UniFFI allows none.',
    'namespace shop {\n  [Async]\n  /// Opens the doors.\n  void open();\n};',
    'namespace shop {\n  /// Opens the doors.\n  [Async]\n  void open();\n};',
    {
      explanation:
        "A docstring goes directly above a definition, member or variant, before its attributes. Typedefs and arguments cannot have one, a plain comment cannot interrupt one, and the file's first definition cannot have one below a plain comment.",
    },
  ),
  'invalid-character': udlRule(
    'invalid-character',
    'A character is not part of UDL: a byte-order mark, a no-break space, a curly quote, `&`, `#`.',
    'namespace shop {};\n\nenum Size { “Small” };',
    'namespace shop {};\n\nenum Size { "Small" };',
  ),
  'invalid-name': udlRule(
    'invalid-name',
    'A name has a letter outside ASCII, or starts with two underscores.',
    'namespace shop {\n  u32 größe();\n};',
    'namespace shop {\n  u32 groesse();\n};',
  ),
  'merge-conflict': udlRule(
    'merge-conflict',
    'The file holds the markers of an unfinished merge.',
    'namespace shop {\n  void open();\n>>>>>>> main\n};',
    'namespace shop {\n  void open();\n};',
  ),
  'unsupported-webidl': udlRule(
    'unsupported-webidl',
    'A feature of WebIDL is one that UniFFI refuses.',
    'namespace shop {};\n\ninterface Till {\n  readonly attribute u32 total;\n};',
    'namespace shop {};\n\ninterface Till {\n  u32 total();\n};',
    {
      explanation:
        'UDL is a subset of WebIDL. It has no inheritance, constants, attributes, iterables, mixins, partial definitions, callback functions, unions, variadic arguments, getters or setters.',
    },
  ),
  'wrong-member': udlRule(
    'wrong-member',
    'A member is of a kind that this definition cannot hold.',
    'namespace shop {};\n\ninterface Till {\n  u32 total;\n};',
    'namespace shop {};\n\ninterface Till {\n  u32 total();\n};',
    {
      explanation:
        'A namespace holds functions, a dictionary fields, an interface constructors and methods, a callback interface methods, and an `[Enum]` or `[Error]` interface variants.',
    },
  ),
  'default-needs-optional': udlRule(
    'default-needs-optional',
    'An argument has a default but no `optional`.',
    'namespace shop {\n  void sell(u32 count = 1);\n};',
    'namespace shop {\n  void sell(optional u32 count = 1);\n};',
  ),
  'nesting-limit': limitExceeded,
};

export const syntaxRule = (code: SyntaxCode): Rule => rules[code];

export const syntaxCheck: Check = { rules: Object.values(rules) };

export function reportSyntaxFaults(piece: Piece, context: CheckContext): void {
  // That comment is reported, as the cause.
  if (isCutShortByComment(piece)) return;
  for (const { code, span, message, fixes } of piece.faults)
    context.report(rules[code], span, message, { fixes: () => fixes });
}
