/** Usage: node e2e/manual/follow.mjs [FOLDER]. Follows the first-use page, and saves a screenshot of each step in FOLDER. */
import { join } from 'node:path';
import { main } from '../../scripts/lib/process.mjs';
import { withVSCode } from '../harness/ui.mjs';
import { FIRST_USE_STEPS } from './first-use.mjs';

const [screenshots] = process.argv.slice(2);

async function followSteps(editor) {
  for (const [index, step] of FIRST_USE_STEPS.entries()) {
    await step(editor);
    if (screenshots) await editor.screenshot(join(screenshots, `${index}-${step.name}.png`));
    console.log(`  ok    ${step.name}`);
  }
}

await main(() => withVSCode({}, followSteps));
