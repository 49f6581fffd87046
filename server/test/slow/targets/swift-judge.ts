/** From jobs to their errors, through the real generator and swiftc. */
import { swiftErrors } from '../support/swift';
import { generatedFiles } from './judges';

async function errorsOf(job) {
  const { files, errors } = await generatedFiles(job, 'swift');
  if (errors) return errors;
  const { script } = job;
  const caller = script ? [{ path: 'caller.swift', text: `import Foundation\n${script}` }] : [];
  const [compilerErrors] = await swiftErrors([[...files, ...caller]]);
  return compilerErrors;
}

/** A job's `script` is a file of declarations in the bindings' module. It is type-checked, not run. */
export async function judgeSwift(jobs) {
  const errors = [];
  for (const job of jobs) errors.push(await errorsOf(job));
  return errors;
}
