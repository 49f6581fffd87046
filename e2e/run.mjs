/** Usage: node e2e/run.mjs [PART_OF_A_FILE_NAME...] [--host node|web] [--grep TEXT] [--vsix FILE] [--verbose] */
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { main, SetupError } from '../scripts/lib/process.mjs';
import { describeCounts } from '../scripts/lib/test-counts.mjs';
import { runEndToEnd } from './harness/run-all.mjs';

await main(async () => {
  const options = {
    host: { type: 'string', multiple: true },
    grep: { type: 'string' },
    vsix: { type: 'string' },
    verbose: { type: 'boolean' },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.host?.some(host => host !== 'node' && host !== 'web'))
    throw new SetupError('--host takes node or web.');
  const counts = await runEndToEnd({
    ...values,
    names: positionals,
    hosts: values.host,
    vsix: values.vsix && resolve(values.vsix),
  });
  console.log(describeCounts(counts));
  process.exitCode = counts.failed === 0 ? 0 : 1;
});
