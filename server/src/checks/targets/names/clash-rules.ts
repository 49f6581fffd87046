/** The rules for a name that the generated code, or its language, has already taken. */
import { inNamespace, withNamespace } from '../../udl/udl-rule';
import { acceptedRule, ruleFamily } from '../target-rule';

const till = (method: string): string => withNamespace(`interface Till {\n  ${method};\n};`);
const wayOut = 'Rename it, or from UniFFI 0.31 rename it for this language alone in uniffi.toml.';

export const NAME_CLASH_RULES = {
  rust: acceptedRule(
    'rust',
    'scaffolding-name-clash',
    'A name is one that the scaffolding uses itself.',
    inNamespace('void timeout(u32 timeout);'),
    inNamespace('void timeout(u32 seconds);'),
    {
      explanation:
        "UniFFI's macros mix your names with their own. An argument cannot be named like its function or `call_status`, nor a variant's field " +
        "`buf`, nor a type `T`. A method named `clone` or `drop` loses to the `Arc`'s own, unless it has `[Self=ByArc]`.",
    },
  ),
  ...ruleFamily('name-clash', title => `A name is one that the ${title} bindings use themselves.`, {
    kotlin: {
      wrong: till('void close()'),
      right: till('void shut_down()'),
      explanation:
        'Every generated class has `close()`, `destroy()` and `toString()`, and every error a `message` and a `cause`. A type cannot be named ' +
        `like a class that the bindings rely on, such as \`String\`, \`Unit\` or \`Callback\`. ${wayOut}`,
    },
    swift: {
      wrong: withNamespace('dictionary Data {\n  u32 size;\n};'),
      right: withNamespace('dictionary Payload {\n  u32 size;\n};'),
      level: 'warning',
      evidence: 'reading',
      explanation:
        `The bindings name \`Data\`, \`String\` and other standard types without their module, ` +
        `so a type of yours takes their place. ${wayOut}`,
    },
    python: {
      wrong: inNamespace('u32 len();'),
      right: inNamespace('u32 length();'),
      explanation:
        'A function hides the built-in or module of its name from the rest of the bindings. An error cannot have a field `args`. Before ' +
        `UniFFI 0.30, a call into Python fails if an argument is named \`method\` or \`args\`. ${wayOut}`,
    },
    ruby: {
      wrong: withNamespace('enum Edge { "Begin", "End" };'),
      right: withNamespace('enum Edge { "First", "Last" };'),
      explanation:
        '`BEGIN` and `END` are keywords, `initialize` is the constructor, and a type hides the class of its name. Before UniFFI 0.32, an ' +
        "argument or a variant's field must be in snake_case and no keyword, and a type that is passed in UpperCamelCase. From " +
        '0.32 that holds for the arguments of methods that Ruby implements.',
    },
  }),
  c: acceptedRule(
    'swift',
    'swift-header-clash',
    "A name breaks the C header of Swift's bindings.",
    inNamespace('void cut(u8 default);'),
    inNamespace('void cut(u8 fallback);'),
    {
      explanation:
        'UniFFI copies the names of arguments, and of methods that foreign code implements, into a C header, where nothing escapes a keyword.',
    },
  ),
  'c++': acceptedRule(
    'swift',
    'swift-cpp-keyword',
    'An argument is named like a keyword of C++.',
    inNamespace('void cut(string template);'),
    inNamespace('void cut(string pattern);'),
    {
      level: 'hint',
      explanation:
        'The header compiles as C, but not in a Swift project that turns on C++ interoperability.',
    },
  ),
};
