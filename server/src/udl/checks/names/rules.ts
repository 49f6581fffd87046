/** The rules about names, and what their findings have in common. */
import { inNamespace, withNamespace } from '../../../diagnostics/examples';
import type { Rule } from '../../../diagnostics/rule';
import { headOf } from '../../syntax/queries';
import type { Item } from '../../syntax/tree';
import type { Details } from '../check';

export const duplicateName: Rule = {
  code: 'duplicate-name',
  group: 'udl',
  level: 'error',
  summary: 'Two types, functions, methods or constructors have one name.',
  explanation:
    'UDL has no overloading. Types and functions share one set of names. An interface has one ' +
    'plain constructor; each further one needs `[Name=…]`.',
  wrong: inNamespace('void sell(u32 count);\nvoid sell(string name);'),
  right: inNamespace('void sell_some(u32 count);\nvoid sell_named(string name);'),
};

export const reservedName: Rule = {
  code: 'reserved-name',
  group: 'udl',
  level: 'error',
  summary: 'A name is one that UniFFI keeps for itself.',
  explanation:
    "A method cannot be called `new`, nor a variant with fields by one of WebIDL's keywords. On " +
    'UniFFI 0.28, a function or type cannot have the name of a built-in type that the interface ' +
    'uses, such as `duration`.',
  wrong: withNamespace('interface Till {\n  void new();\n};'),
  right: withNamespace('interface Till {\n  void renew();\n};'),
};

export const traitConstructor: Rule = {
  code: 'trait-constructor',
  group: 'udl',
  level: 'error',
  summary: 'A `[Trait]` interface has a constructor.',
  explanation: 'A trait has many implementations, so a function in the namespace makes one.',
  wrong: withNamespace('[Trait]\ninterface Till {\n  constructor();\n};'),
  right: inNamespace('Till make_till();', '[Trait]\ninterface Till {};'),
};

export const repeatedDeclaration: Rule = {
  code: 'repeated-declaration',
  group: 'lint',
  level: 'warning',
  summary: 'A function, dictionary, enum or typedef is declared again, with nothing new.',
  explanation: 'UniFFI accepts the repeat only while the two stay exactly alike.',
  wrong: inNamespace('void open();\nvoid open();'),
  right: inNamespace('void open();'),
};

export const firstDeclared = (first: Item): Details['related'] => [
  { at: headOf(first), message: 'First declared here' },
];
