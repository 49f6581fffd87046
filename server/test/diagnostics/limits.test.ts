/** A check that stops at a limit says so, once, and never with an error. */
import { expect, test } from 'vitest';
import { allDiagnostics } from '../support/checks';
import { openFixture } from '../support/fixture';

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index));

async function findingsOf(fixture) {
  const findings = await allDiagnostics(await openFixture(fixture, { targets: ['swift'] }));
  return findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
}

const limitsIn = async fixture =>
  (await findingsOf(fixture)).filter(finding => finding.includes('partly-checked'));

const ring = length =>
  times(length, index => `dictionary D${index} { D${(index + 1) % length} next; };`).join('\n');

test('a cycle that is too long to follow', async () => {
  expect(await limitsIn(`namespace shop {};\n${ring(150)}`)).toEqual([]);
  expect(await findingsOf(`namespace shop {};\n${ring(1500)}`)).toEqual([
    expect.stringMatching(/^info partly-checked: .*200 other types.*infinite-size/),
  ]);
});

test('a flat error inside very many types', async () => {
  const nested = depth => `namespace shop {};
    [Error] enum Fault { "A" };
    dictionary D0 { Fault fault; };
    ${times(depth, index => `dictionary D${index + 1} { sequence<D${index}> all; };`).join('\n')}`;
  expect(await limitsIn(nested(40))).toEqual([]);
  expect(await limitsIn(nested(60))).toEqual([expect.stringContaining('flat-error-into-rust')]);
});

test.each([
  ['fields', names => `dictionary Item { ${names.map(name => `u8 ${name};`).join(' ')} };`],
  ['types', names => names.map(name => `interface ${name} {};`).join('\n')],
])('very many %s that are spelt nearly alike', async (_, declare) => {
  const spellings = count => times(count, index => `A${'_'.repeat(index)}b`);
  expect(await limitsIn(`namespace shop {};\n${declare(spellings(17))}`)).toEqual([]);
  expect(await limitsIn(`namespace shop {};\n${declare(spellings(18))}`)).toEqual([
    expect.stringContaining('More than 16 names'),
  ]);
});

test('every unknown name in uniffi.toml is reported', async () => {
  const renames = times(120, index => `"Item.gone${index}" = "x${index}"`).join('\n');
  const findings = await findingsOf(`//- /Cargo.toml
[package]
name = "shop"
//- /uniffi.toml
[bindings.swift.rename]
${renames}
//- /src/shop.udl
namespace shop {};
dictionary Item { u8 count; };`);
  expect(findings.filter(finding => finding.includes('gone'))).toHaveLength(120);
});
