/** Checks the calls that set up a scaffolding against each other, and their namespaces. */
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { stringIn } from '../../rust/source/token-text';
import { crateWith, crateWithRust, INCLUDE, OPEN } from './examples';
import { changeStringFix, fixOf, removeStatementEdit } from './fixes';
import { argumentsTextOf, locateCall, locateLiteral, type SetupCall } from './setups';
import type { Wiring } from './wiring';

export const setupTwice: Rule = {
  code: 'wiring-setup-twice',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The crate sets up a scaffolding more than once.',
  explanation:
    'What `include_scaffolding!` includes starts with a `setup_scaffolding!`, so a crate has one ' +
    'call of either, whatever modules they are in. Proc-macros work beside the include. Two UDL ' +
    'files need two crates.',
  wrong: crateWithRust(OPEN, INCLUDE, 'uniffi::setup_scaffolding!();'),
  right: crateWith(),
};

const withNamespace = (namespace: string): string =>
  crateWith({
    'build.rs': undefined,
    'src/shop.udl': undefined,
    'src/lib.rs': `uniffi::setup_scaffolding!(${namespace});`,
  });

export const setupNamespace: Rule = {
  code: 'wiring-setup-namespace',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The argument of `setup_scaffolding!` is not a string that holds a name.',
  explanation:
    "The namespace becomes part of a constant's name, so the macro panics on a hyphen or a dot. " +
    "Without an argument, the namespace is the library's name.",
  wrong: withNamespace('"corner-shop"'),
  right: withNamespace('"corner_shop"'),
};

function removeFixes({ library }: Wiring, { item }: SetupCall): Fix[] {
  const isBare = item.attributes.length === 0 && item.docComments.length === 0;
  if (item.isFromMacro || !isBare || /\/[/*]/.test(item.text)) return [];
  const call = { path: item.path, start: item.start, end: item.textStart + item.text.length };
  const edit = removeStatementEdit(library.index.textOf(item.path), call);
  return fixOf(`Remove this \`${item.name}!\``, edit);
}

function describeRepeat(kept: SetupCall, repeated: SetupCall): string {
  if (kept.kind !== repeated.kind) {
    return 'The included scaffolding calls `setup_scaffolding!` itself. Remove this call.';
  }
  if (kept.stem === repeated.stem) return 'The scaffolding is set up twice. Remove one call.';
  return 'A crate can include only one UDL file. Join the two, or give each a crate of its own.';
}

export function checkSetupIsSingle(wiring: Wiring): void {
  const certain = wiring.setups.filter(({ isCertain }) => isCertain);
  const kept = certain.find(({ kind }) => kind === 'include') ?? certain[0];
  if (!kept) return;
  for (const repeated of certain.filter(setup => setup !== kept)) {
    const isOtherUdl = repeated.kind === 'include' && repeated.stem !== kept.stem;
    wiring.report(setupTwice, locateCall(repeated), describeRepeat(kept, repeated), {
      related: [{ ...locateCall(kept), message: 'The scaffolding is also set up here.' }],
      fixes: () => (isOtherUdl ? [] : removeFixes(wiring, repeated)),
    });
  }
}

const NOT_IN_A_NAME = /\P{XID_Continue}/gu;

function checkNamespace({ report }: Wiring, setup: SetupCall): void {
  const { item } = setup;
  const text = argumentsTextOf(item);
  const inside = text.slice(1, -1).trim();
  if (inside === '' || item.isFromMacro || item.isRespelt || inside.includes('\\')) return;
  const namespace = stringIn(text);
  if (namespace === undefined) {
    const start = item.textStart + text.indexOf(inside);
    const argument = { path: item.path, start, end: start + inside.length };
    return report(setupNamespace, argument, 'The namespace must be a string literal.', {
      fixes: () => (/^\w+$/.test(inside) ? changeStringFix(argument, inside) : []),
    });
  }
  const asName = namespace.replace(NOT_IN_A_NAME, '_');
  const literal = locateLiteral(setup);
  if (asName === namespace || !literal) return;
  report(setupNamespace, literal, 'A namespace can hold only letters, digits and `_`.', {
    fixes: () => changeStringFix(literal, asName),
  });
}

export function checkSetupNamespaces(wiring: Wiring): void {
  const calls = wiring.setups.filter(({ kind, isCertain }) => kind === 'setup' && isCertain);
  for (const setup of calls) checkNamespace(wiring, setup);
}
