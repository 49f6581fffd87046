/** Usage: node e2e/manual/record.mjs. Rewrites the manual's animation from the real editor. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/paths.mjs';
import { main } from '../../scripts/lib/process.mjs';
import { withVSCode } from '../harness/ui.mjs';
import { ANIMATION_WORKSPACE, recordAnimation } from './animation.mjs';

await main(async () => {
  const path = join(ROOT, 'docs/images/live-preview.gif');
  const gif = await withVSCode(ANIMATION_WORKSPACE, recordAnimation);
  writeFileSync(path, gif);
  console.log(`Wrote ${path} (${Math.round(gif.length / 1024)} KB)`);
});
