/** The Swift compiler's driver tells sound bindings from broken ones. */
import { expect, test } from 'vitest';
import { parseVersion } from '../../../src/uniffi/versions';
import { swiftErrors } from '../support/swift';
import { judgeSwift } from './swift-judge';

const job = (udl, script?) => ({ udl, script, version: parseVersion('0.31') });

test('sound bindings, and a caller of them, have no errors', async () => {
  const udl = 'namespace shop { u32 count(); };';
  expect(await judgeSwift([job(udl, 'let total: UInt32 = count()')])).toEqual([[]]);
});

test('an error in the bindings, the header or the caller is given with its line', async () => {
  const [bindings, header, caller] = await judgeSwift([
    job('namespace shop {}; interface Till { u32 handle(); };'),
    job('namespace shop { void cut(u8 _int, u8 last); };'),
    job('namespace shop { u32 count(); };', 'let total: String = count()'),
  ]);
  expect(bindings[0]).toMatch(/^shop\.swift:\d+: invalid redeclaration of 'handle\(\)' \| /);
  expect(header[0]).toMatch(/^shopFFI\.h:\d+: /);
  expect(caller[0]).toMatch(/^caller\.swift:2: cannot convert value/);
});

test('a compiler that comes to no verdict is an error', async () => {
  await expect(swiftErrors([[]])).rejects.toThrow('without naming a file');
});
