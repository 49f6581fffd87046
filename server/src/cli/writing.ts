/** How the commands write files. Each write passes the gate here. */
import type { Files, WriteKind } from '../analysis';
import { messageOf } from '../base/errors';
import { writeFileAtomic } from '../hosts/node/atomic-write';
import { CommandError } from './exit';
import { displayPath, plainLine } from './terminal';

export interface NewText {
  readonly path: string;
  readonly text: string;
}

/** Writes none of the files if the gate refuses one. Throws an error in the user's words. */
export async function saveFiles(
  files: Files,
  texts: readonly NewText[],
  kind: WriteKind,
): Promise<void> {
  for (const { path } of texts) {
    const refusal = await files.writeRefusal(path, kind);
    if (!refusal) continue;
    throw new CommandError(
      `${plainLine(displayPath(path))}: ${refusal.message} Nothing was written.`,
    );
  }
  for (const { path, text } of texts) {
    try {
      writeFileAtomic(path, text);
    } catch (error) {
      const cause = messageOf(error);
      throw new CommandError(
        `${plainLine(displayPath(path))}: This file cannot be written: ${cause}`,
      );
    }
  }
}
