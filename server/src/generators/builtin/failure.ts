/** Reads the cause of a failed run from what the engine wrote to standard error. */
import { ENGINE_MEMORY_BYTES } from '../../base/limits';
import { failure, type EngineFailure } from '../job';
import { toOneLine, UNWRAP_PREFIX } from '../messages';

const MAX_MESSAGE_LENGTH = 400;
/** Errors are nested, and the innermost ones say the most. */
const CAUSES_TO_QUOTE = 2;

export const SILENT_PANIC = 'it panicked without a message';

const OUT_OF_MEMORY = /memory allocation of \d+ bytes failed/;
const PANIC = /panicked at [^\n]*\n([\s\S]*?)(?:\nnote: |$)/;
const STAGED_CRATE_FOLDER = /\/crates\/[^/\s]+\//g;
const NAMES_STAGED_FILE = /^(?:parsing udl file|finding components in)/;

const toMessage = (text: string): string =>
  toOneLine(text.replace(STAGED_CRATE_FOLDER, ''), MAX_MESSAGE_LENGTH);

function causesIn(errors: string): string[] {
  return errors
    .split(/^error: /m)
    .filter(cause => cause.trim() !== '' && !NAMES_STAGED_FILE.test(cause))
    .map(cause => cause.trim());
}

/** `trap` is what the module threw, if it did not exit. */
export function readFailure(errors: string, trap?: unknown): EngineFailure {
  if (OUT_OF_MEMORY.test(errors)) {
    const megabytes = ENGINE_MEMORY_BYTES / 2 ** 20;
    const message = `The generator needed more than its limit of ${megabytes} MB of memory.`;
    return failure('memory-limit', message);
  }
  const panic = PANIC.exec(errors)?.[1];
  if (panic !== undefined) {
    const cause = toMessage(panic.replace(UNWRAP_PREFIX, ''));
    return failure('panicked', cause || SILENT_PANIC);
  }
  if (trap !== undefined)
    return failure('crashed', 'The generator ran out of stack or stopped unexpectedly.');
  const causes = causesIn(errors).slice(-CAUSES_TO_QUOTE);
  return failure('refused', toMessage(causes.join(': ')));
}
