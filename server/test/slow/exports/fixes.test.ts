/** The Rust that a fix leaves still builds, with the real macros. */
import { expect, test } from 'vitest';
import { FIXES, SETUP } from '../../rust/export-fixes';
import { cargoCheck } from '../support/cargo';

const VERSIONS = [...new Set(FIXES.map(fix => fix.version))];

test.each(VERSIONS)('on UniFFI %s', async version => {
  const fixes = FIXES.filter(fix => fix.version === version);
  const crates = fixes.map((fix, index) => ({
    name: `fix${index}`,
    rust: `${fix.result}\n${SETUP}`,
  }));
  const results = await cargoCheck(version, crates);
  const errors = fixes.flatMap((fix, index) =>
    results.get(`fix${index}`).errors.map(error => `${fix.name}: ${error}`),
  );
  expect(errors).toEqual([]);
});
