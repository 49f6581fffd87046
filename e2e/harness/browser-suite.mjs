import { join } from 'node:path';
import { withWorkbench } from './browser.mjs';
import { readCounts, SUITE_SETTINGS } from './suite.mjs';

/** Longer than any one test may take. */
const SILENCE_LIMIT_MS = 300_000;

/** Runs a prepared suite in the browser VS Code. Resolves to its counts, or to undefined if it did not finish. */
export function runInBrowser({ scratch, vsix, host, suite, log }) {
  const options = {
    scratch,
    vsix,
    host,
    settings: SUITE_SETTINGS,
    alsoOnTheWeb: [suite.extension],
  };
  return withWorkbench(options, async ({ page, load, remoteUri, servedUri }) => {
    let finish;
    const finished = new Promise(resolve => (finish = resolve));
    const silence = setTimeout(finish, SILENCE_LIMIT_MS);
    await page.exposeFunction('codeAutomationLog', (_level, words) => {
      const line = words.join(' ');
      if (line.startsWith('e2e: ')) silence.refresh();
      const counts = readCounts(line);
      if (counts) finish(counts);
      else log(line);
    });
    // Log lines may still be on their way.
    await page.exposeFunction('codeAutomationExit', () => void setTimeout(finish, 5000).unref());
    const uriOf = host === 'web' ? servedUri : remoteUri;
    await load(
      { workspace: suite.workspace },
      {
        extensionDevelopmentPath: uriOf(suite.extension),
        extensionTestsPath: uriOf(join(suite.extension, 'tests.js')),
      },
    );
    return finished.finally(() => clearTimeout(silence));
  });
}
