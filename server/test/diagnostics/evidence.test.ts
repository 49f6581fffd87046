/** A rule's page says "Proved with the real compiler" only if the slow suite does prove it. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULE_BOOK } from '../../src/analysis/rules';
import { boundsCheck } from '../../src/scaffolding/bounds';
import { CARGO_RULES } from '../../src/scaffolding/cargo-check/rules';
import { agreement } from '../../src/scaffolding/checks';
import { isLanguage } from '../../src/uniffi/targets';
import { LINKED_CASES } from '../scaffolding/linked-cases';
import { BROKEN_MACRO_BOUNDS } from '../scaffolding/macro-bound-crates';
import { TOKIO_RULE } from '../scaffolding/tokio-crate';
import { BROKEN_UPGRADES, OLD_BUILD_SCRIPTS } from '../scaffolding/upgrade-crates';
import { CASES as WIRING_CASES } from '../scaffolding/wiring-cases';
import { filesBelow } from '../slow/exports/fixtures';

const SLOW_FILES = filesBelow(join(import.meta.dirname, '../slow'));
const SLOW_TESTS = Object.entries(SLOW_FILES).filter(([path]) => path.endsWith('.test.ts'));

const isNamedInSlowTest = name => SLOW_TESTS.some(([, text]) => text.includes(name));

/** The probes of each list under probes/ that a slow test takes. */
function probesThatRun() {
  const modules = import.meta.glob('../slow/targets/probes/**/*.ts', { eager: true });
  return Object.values(modules)
    .flatMap(module => Object.entries(module))
    .filter(([name, list]) => Array.isArray(list) && isNamedInSlowTest(name))
    .flatMap(([, list]) => list);
}

/** cargo refuses such a crate, or the slow test shows by name what else goes wrong with it. */
function isShownToFail({ name, finds, fails, unproved }) {
  if (unproved) return false;
  const isRefused = fails || finds.some(found => found.startsWith('error'));
  const slowTest = SLOW_FILES['scaffolding/wiring.test.ts'];
  return isRefused || slowTest.includes(`'${name}'`) || slowTest.includes(`"${name}"`);
}

function provedCodes() {
  const codeIn = finding => finding.split(' ')[1];
  const withCodes = [
    ...probesThatRun(),
    ...BROKEN_UPGRADES,
    ...OLD_BUILD_SCRIPTS,
    ...BROKEN_MACRO_BOUNDS,
    // cargo judges the examples on these rules' pages.
    ...agreement.rules,
    ...boundsCheck.rules,
  ];
  const inWiring = WIRING_CASES.filter(isShownToFail).flatMap(({ finds }) => finds.slice(0, 1));
  const inLibraries = Object.values(LINKED_CASES).flatMap(({ finds }) => finds ?? []);
  return new Set([
    ...withCodes.flatMap(({ code }) => code ?? []),
    ...inWiring.map(finding => `wiring-${codeIn(finding)}`),
    ...inLibraries.filter(finding => /^(?:error|warning) /.test(finding)).map(codeIn),
    TOKIO_RULE,
  ]);
}

test('the rules that claim a compiler as their evidence are those that the slow suite proves', () => {
  const claimed = RULE_BOOK.rules.filter(rule => rule.evidence === 'compiled');
  expect(claimed.map(rule => rule.code).sort()).toEqual([...provedCodes()].sort());
});

test('each rule about generated code states its evidence', () => {
  // These pass on what cargo said, or say what was not checked, and so claim nothing.
  const withoutClaim = [
    'rust-not-checked',
    'rust-not-found',
    ...CARGO_RULES.map(rule => rule.code),
  ];
  const silent = RULE_BOOK.rules
    .filter(({ group, evidence }) => (group === 'rust' || isLanguage(group)) && !evidence)
    .map(rule => rule.code);
  expect(silent.filter(code => !withoutClaim.includes(code))).toEqual([]);
});
