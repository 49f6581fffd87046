/** `udl check`, as a whole process. */
import { join } from 'node:path';
import { DIST } from '../../scripts/lib/paths.mjs';
import { nativeProgram, REFUSED } from '../native.mjs';
import { writeRustCrate } from '../rust-crates.mjs';
import { inTurns, runProcess } from '../timing.mjs';

const check = (folder, status) =>
  runProcess(process.execPath, [join(DIST, 'cli.js'), 'check', folder], { statuses: [status] });

export async function corpus({ inputs, report }) {
  const { root, paths } = inputs.corpus();
  const output = ['--no-format', '--out-dir', inputs.newFolder()];
  const runNativeOnEach = () => {
    for (const path of paths)
      runProcess(nativeProgram(), ['scaffolding', path, ...output], { statuses: [0, ...REFUSED] });
  };
  const [ours, native] = await inTurns(5, () => check(root, 1), runNativeOnEach, 1);
  report.record(`\`udl check\` on ${paths.length} files, median`, ours, {
    limit: native,
    target: 'native `scaffolding` once for each file',
  });
}

export async function large({ inputs, report }) {
  const whole = writeRustCrate(inputs.newFolder(), { items: 500, megabytes: 7 });
  const tenth = writeRustCrate(inputs.newFolder(), { items: 50, megabytes: 0.7 });
  const checkBoth = (first, second) =>
    inTurns(
      5,
      () => check(first.root, 0),
      () => check(second.root, 0),
      1,
    );
  const [onWhole, onTenth] = await checkBoth(whole, tenth);
  report.record('`udl check` on 7 MB of Rust with 500 exports, median', onWhole, { limit: 1000 });
  report.record('the same beside a tenth of that crate', onWhole, {
    limit: onTenth * 10,
    target: '10 times the tenth',
  });
  const many = writeRustCrate(inputs.newFolder(), { items: 5000 });
  const few = writeRustCrate(inputs.newFolder(), { items: 500 });
  const [onMany, onFew] = await checkBoth(many, few);
  report.record('`udl check` on 5,000 exports and nothing else', onMany, {
    limit: onFew * 10,
    target: '10 times 500 exports',
  });
}
