/** Runs inside an extension host. Mocha's browser build works in both kinds. */
import 'mocha/mocha.js';
import { closeEditors } from '../support';

const TEST_LIMIT_MS = 240_000;

export function runTests(loadTests, grep) {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  function Reporter(runner) {
    runner.on('pass', test => {
      counts.passed++;
      console.log(`e2e: ok    ${test.fullTitle()} (${test.duration} ms)`);
    });
    runner.on('pending', test => {
      counts.skipped++;
      console.log(`e2e: skip  ${test.fullTitle()}`);
    });
    runner.on('fail', (test, error) => {
      counts.failed++;
      const values = error.showDiff
        ? `\nactual:   ${JSON.stringify(error.actual)}\nexpected: ${JSON.stringify(error.expected)}`.slice(
            0,
            3000,
          )
        : '';
      console.log(`e2e: FAIL  ${test.fullTitle()}\n${error.message}${values}`);
    });
  }
  const mocha = new Mocha({ timeout: TEST_LIMIT_MS, reporter: Reporter, fgrep: grep });
  // This defines `describe` and `it`, as loading a test file would.
  mocha.suite.emit('pre-require', globalThis, null, mocha);
  afterEach(closeEditors);
  loadTests();
  return new Promise(resolve => {
    mocha.run(() => {
      console.log(
        `e2e: ${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`,
      );
      resolve();
    });
  });
}
