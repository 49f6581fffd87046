import { ENGINE_MEMORY_BYTES } from '../../base/limits';
import type { EngineFailure } from '../job';

const MAX_MESSAGE = 400;

function oneLine(text: string): string {
  const line = text
    .replace(/\/crates\/[^/\s]+\//g, '')
    .replace(/\s+/g, ' ')
    .trim();
  return line.length > MAX_MESSAGE ? `${line.slice(0, MAX_MESSAGE)}…` : line;
}

/** Reads what the generator wrote to standard error. `trap` is what it threw, if it did not exit. */
export function readFailure(errors: string, trap?: unknown): EngineFailure {
  if (/memory allocation of \d+ bytes failed/.test(errors)) {
    return {
      ok: false,
      reason: 'memory-limit',
      message: `The generator needed more than its limit of ${ENGINE_MEMORY_BYTES / 2 ** 20} MB of memory.`,
    };
  }
  const panic = /panicked at [^\n]*\n([\s\S]*?)(?:\nnote: |$)/.exec(errors)?.[1];
  if (panic !== undefined) {
    return {
      ok: false,
      reason: 'panicked',
      message:
        oneLine(panic.replace(/called `\w+::unwrap\(\)` on an? `\w+` value:?/, '')) ||
        'it met something that it does not handle',
    };
  }
  if (trap !== undefined)
    return {
      ok: false,
      reason: 'crashed',
      message: 'The generator ran out of stack or stopped unexpectedly.',
    };
  const causes = errors
    .split(/^error: /m)
    .filter(cause => cause.trim() && !cause.startsWith('parsing udl file'));
  return {
    ok: false,
    reason: 'refused',
    message: oneLine(
      causes
        .slice(-2)
        .map(cause => cause.trim())
        .join(': '),
    ),
  };
}
