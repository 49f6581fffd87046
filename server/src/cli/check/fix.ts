import type { Fixed } from '../../analysis';
import { reportRefusal, type Inputs } from '../inputs';
import { collectFindings } from './collect';

/** A fix in one file can uncover one in another, and those of a TOML file go one to a round. */
const MAX_ROUNDS = 100;

export interface FixedFile extends Fixed {
  readonly path: string;
  readonly old: string;
}

async function pathsWithSafeFixes(inputs: Inputs): Promise<Set<string>> {
  const { paths, piped } = inputs;
  const findings = await collectFindings(inputs);
  const fixable = findings.filter(finding => finding.safeEdits).map(finding => finding.path);
  // With standard input, no other file is the command's to change.
  return new Set(piped ? fixable.filter(path => path === paths[0]) : fixable);
}

/**
 * Applies the safe fixes to the workspace's unsaved text, and gives the files that they changed.
 */
export async function fixInMemory(inputs: Inputs, { dryRun = false } = {}): Promise<FixedFile[]> {
  const { files, findings } = inputs.analysis;
  const refused = new Set<string>();
  const changed = new Map<string, FixedFile>();

  /** Resolves to whether the file's text changed. */
  async function fixFile(path: string): Promise<boolean> {
    const refusal = await inputs.refusal(path);
    if (refusal) {
      refused.add(path);
      reportRefusal(path, refusal, { dryRun });
      return false;
    }
    const before = await files.read(path);
    const { text, count } = await findings.fixAll(path);
    if (text === before.text) return false;
    const earlier = changed.get(path) ?? { old: before.text, count: 0 };
    changed.set(path, { path, text, old: earlier.old, count: earlier.count + count });
    files.setText(path, text);
    return true;
  }

  for (let round = 0; round < MAX_ROUNDS; round++) {
    let hasProgressed = false;
    for (const path of await pathsWithSafeFixes(inputs)) {
      if (!refused.has(path) && (await fixFile(path))) hasProgressed = true;
    }
    if (!hasProgressed) break;
  }
  return [...changed.values()];
}
