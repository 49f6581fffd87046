/** Names that break the C header of Swift's bindings, as C or as C++. */
import type { Api, Element } from '../../api';
import { lowerCamelCase } from '../../base/casing';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { reservedNameCheck } from '../shared/reserved-names';
import { RESERVED_IN_C, RESERVED_IN_CPP } from './reserved-names';

const headerClash: Rule = {
  code: 'swift-header-clash',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: "A name breaks the C header of Swift's bindings.",
  explanation:
    'UniFFI copies the names of arguments, and of the methods of traits and callback interfaces, ' +
    'into a C header, where nothing escapes a keyword or a macro. Names that are macros only on ' +
    'Linux, such as `unix`, are not reported.',
  wrong: inNamespace('void cut(u8 default);'),
  right: inNamespace('void cut(u8 fallback);'),
};

const cppKeyword: Rule = {
  code: 'swift-cpp-keyword',
  group: 'swift',
  level: 'hint',
  evidence: 'compiled',
  summary: 'An argument is named like a keyword of C++.',
  explanation:
    'The header compiles as C, but not in a Swift project that turns on C++ interoperability.',
  wrong: inNamespace('void cut(string template);'),
  right: inNamespace('void cut(string pattern);'),
};

/** The header has parameters as they are declared, and a trait's methods in lowerCamelCase. */
function nameInHeader(api: Api, element: Element): string {
  const name = api.viewFor('swift').nameOf(element);
  return element.kind === 'parameter' ? name : lowerCamelCase(name);
}

export const headerClashCheck = reservedNameCheck({
  rule: headerClash,
  where: "the C header of Swift's bindings",
  language: 'swift',
  table: RESERVED_IN_C,
  spell: nameInHeader,
});

export const cppKeywordCheck = reservedNameCheck({
  rule: cppKeyword,
  where: "Swift's header, where C++ interoperability is on",
  language: 'swift',
  table: RESERVED_IN_CPP,
  spell: nameInHeader,
});
