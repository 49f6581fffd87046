import { expect, test, vi } from 'vitest';
import { runUiTests, sumOf } from '../../e2e/harness/run-all.mjs';
import { findTests, readCounts } from '../../e2e/harness/suite.mjs';

test('the desktop route counts each test that drives the interface as skipped', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const [file] = findTests('.ui.mjs', ['plain-rust']);
  const inHost = readCounts('e2e: 5 passed, 1 failed, 2 skipped');
  const ofInterface = await runUiTests(file, { isDesktop: true });
  expect(sumOf([inHost, ofInterface])).toEqual({ passed: 5, failed: 1, skipped: 5 });
  expect(log).toHaveBeenCalledWith('  skip  aCommandWakesTheExtension');
});
