/** From jobs to their errors, through the real generator and swiftc. */
import { generate } from '../../support/engine';
import { swiftErrors } from '../support/swift';
import { swiftToolchain } from '../support/swift-toolchain';
import { remembering } from './judges';
import { isVerdict } from '../../../src/generators/job';

async function errorsOf({ udl, version, config, script }) {
  const result = await generate(udl, 'swift', version, { config });
  if (!result.ok && !isVerdict(result)) throw new Error(result.message);
  if (!result.ok) return [`The generator fails: ${result.message}`];
  const caller = script ? [{ path: 'caller.swift', text: `import Foundation\n${script}` }] : [];
  const [errors] = await swiftErrors([[...result.files, ...caller]]);
  return errors;
}

/** A job's `script` is a file of declarations in the bindings' module. It is type-checked, not run. */
export async function judgeSwift(jobs) {
  const { version } = await swiftToolchain();
  return remembering(version, jobs, async unseen => {
    const errors = [];
    for (const job of unseen) errors.push(await errorsOf(job));
    return errors;
  });
}
