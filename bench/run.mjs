/** `npm run bench [SECTION...]`: measures the built server and command. docs/performance.md has the method. */
import { build } from '../scripts/lib/build.mjs';
import { main, SetupError } from '../scripts/lib/process.mjs';
import { Inputs } from './inputs.mjs';
import { Report } from './report.mjs';
import { corpus, large } from './sections/command.mjs';
import { growth } from './sections/growth.mjs';
import { busy, keystroke, kinds, unclosed } from './sections/keystrokes.mjs';
import { memory } from './sections/memory.mjs';
import { previews } from './sections/previews.mjs';
import { requests } from './sections/requests.mjs';
import { rust } from './sections/rust.mjs';
import { start } from './sections/start.mjs';

const SECTIONS = {
  keystroke,
  kinds,
  busy,
  unclosed,
  requests,
  preview: previews,
  rust,
  start,
  corpus,
  large,
  memory,
  growth,
};

function chooseSections(names) {
  const known = Object.keys(SECTIONS);
  const unknown = names.find(name => !known.includes(name));
  if (unknown) throw new SetupError(`"${unknown}" is none of ${known.join(', ')}.`);
  return (names.length > 0 ? names : known).map(name => SECTIONS[name]);
}

await main(async () => {
  const sections = chooseSections(process.argv.slice(2));
  await build();
  // With this set, Node reads certificates as it starts, which would flatter the ratio to `node -e 0`.
  delete process.env.NODE_EXTRA_CA_CERTS;
  // With this set, the baseline spends most of a refusal on its backtrace.
  delete process.env.RUST_BACKTRACE;
  const context = { inputs: new Inputs(), report: new Report() };
  for (const section of sections) await section(context);
  console.log(String(context.report));
  process.exitCode = context.report.hasMiss ? 1 : 0;
});
