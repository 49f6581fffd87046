/** How the commands write files. Each write passes the gate here. */
import { writeFileAtomic } from '../hosts/node/atomic-write';
import type { Sources } from '../project/files/sources';
import { writeRefusal, type Change } from '../analysis/write-gate';
import { CommandError } from './exit';
import { displayPath, plainLine } from './terminal';

export interface NewText {
  readonly path: string;
  readonly text: string;
}

/** Writes none of the files if the gate refuses one. Throws an error in the user's words. */
export async function saveFiles(
  sources: Sources,
  files: readonly NewText[],
  change: Change,
): Promise<void> {
  for (const { path } of files) {
    const refusal = await writeRefusal(sources, path, change);
    if (!refusal) continue;
    throw new CommandError(
      `${plainLine(displayPath(path))}: ${refusal.message} Nothing was written.`,
    );
  }
  for (const { path, text } of files) {
    try {
      writeFileAtomic(path, text);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      throw new CommandError(
        `${plainLine(displayPath(path))}: This file cannot be written: ${cause}`,
      );
    }
  }
}
