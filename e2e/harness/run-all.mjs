import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hasCodeServer } from '../../scripts/lib/code-server.mjs';
import { say, SetupError } from '../../scripts/lib/process.mjs';
import { packExtension } from '../../scripts/lib/vsix.mjs';
import { runInBrowser } from './browser-suite.mjs';
import { withScratchFolder } from './scratch.mjs';
import { findTests, prepareSuite } from './suite.mjs';

/** The path of desktop VS Code, or undefined for the browser one. Once that is installed, no download is tried again. */
async function chooseDesktop(choice = process.env.UDL_VSCODE) {
  if (choice === 'browser' || (choice !== 'desktop' && hasCodeServer())) return undefined;
  const executable = await (await import('./desktop-suite.mjs')).downloadDesktop();
  if (!executable && choice === 'desktop')
    throw new SetupError('UDL_VSCODE asks for desktop VS Code, which cannot run here.');
  return executable;
}

function runInHost({ executable, vsix, host, files, grep, verbose }) {
  say(
    `End-to-end tests in the ${host} host of ${executable ? 'desktop' : 'the browser'} VS Code (1 to 3 minutes)`,
  );
  return withScratchFolder(async scratch => {
    const suite = await prepareSuite(scratch, { host, files, grep });
    const noise = [];
    const log = (line, always) =>
      always || verbose || line.startsWith('e2e: ')
        ? console.log(line.replace(/^e2e: /, '  '))
        : noise.push(line);
    const runSuite = executable ? (await import('./desktop-suite.mjs')).runOnDesktop : runInBrowser;
    const counts = await runSuite({ executable, scratch, vsix, host, suite, log });
    if (counts && counts.passed + counts.failed > 0) return counts;
    console.log(
      [
        ...noise.slice(-30),
        `  FAIL  The suite ${counts ? 'holds no test' : 'did not finish'}.`,
      ].join('\n'),
    );
    return { passed: 0, failed: 1, skipped: 0 };
  });
}

/**
 * Each function that a `*.ui.mjs` file exports is a test, which starts a browser VS Code of its
 * own. On the desktop route they count as skipped.
 */
export async function runUiTests(file, { vsix, isDesktop }) {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const [name, test] of Object.entries(await import(pathToFileURL(file).href))) {
    if (isDesktop) {
      counts.skipped++;
      console.log(`  skip  ${name}`);
      continue;
    }
    try {
      await test(vsix);
      counts.passed++;
      console.log(`  ok    ${name}`);
    } catch (error) {
      counts.failed++;
      console.log(`  FAIL  ${name}\n${error.stack}`);
    }
  }
  return counts;
}

export const sumOf = counts => ({
  passed: counts.reduce((sum, { passed }) => sum + passed, 0),
  failed: counts.reduce((sum, { failed }) => sum + failed, 0),
  skipped: counts.reduce((sum, { skipped }) => sum + skipped, 0),
});

/** Resolves to the numbers of tests that passed, failed and were skipped. Without `vsix`, the sources are packaged as they are now. */
export function runEndToEnd({ names = [], hosts = ['node', 'web'], vsix, grep, verbose }) {
  const files = findTests('.e2e.ts', names);
  const uiFiles = findTests('.ui.mjs', names);
  if (files.length + uiFiles.length === 0)
    throw new SetupError(`No test file in e2e/ is named like ${names.join(' or ')}.`);
  return withScratchFolder(async scratch => {
    const packaged = vsix ?? (await packExtension(join(scratch, 'extension.vsix')));
    const executable = await chooseDesktop();
    const counts = [];
    for (const host of files.length > 0 ? hosts : [])
      counts.push(await runInHost({ executable, vsix: packaged, host, files, grep, verbose }));
    if (uiFiles.length > 0)
      say(
        executable
          ? 'Skipping the tests that drive the interface: set UDL_VSCODE=browser to run them'
          : 'Tests that drive the interface (1 minute)',
      );
    const options = { vsix: packaged, isDesktop: executable !== undefined };
    for (const file of uiFiles) counts.push(await runUiTests(file, options));
    return sumOf(counts);
  });
}
