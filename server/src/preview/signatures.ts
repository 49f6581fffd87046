/** An item's generated signatures, for a hover. It waits only briefly for the engine, and shows nothing that is outdated. */
import { signatureOf } from './api-view';
import type { Previews } from './previews';
import type { Target } from './target';

export interface Signature {
  readonly target: Target;
  /** Undefined while it is being generated. */
  readonly text?: string;
}

const MAX_LINES = 16;

function shortened(text: string): string {
  const lines = text.split('\n');
  return lines.length <= MAX_LINES
    ? text
    : [...lines.slice(0, MAX_LINES - 2), '    …', lines.at(-1)].join('\n');
}

async function currentSignature(
  previews: Previews,
  path: string,
  key: string,
  target: Target,
): Promise<Signature[]> {
  const { output, problem } = await previews.get({ path, target, passive: true });
  const mapping = problem ? undefined : await output.mapping();
  const declaration = mapping?.primary.get(key);
  return declaration ? [{ target, text: shortened(signatureOf(mapping!, declaration)) }] : [];
}

/** A target that has no such declaration, or cannot be generated, is left out. What is not ready goes on in the background. */
export async function signaturesOf(
  previews: Previews,
  path: string,
  key: string,
  targets: readonly Target[],
  waitMs: number,
): Promise<Signature[]> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<void>(resolve => (timer = setTimeout(resolve, waitMs)));
  const found = await Promise.all(
    targets.map(target =>
      Promise.race([currentSignature(previews, path, key, target), late.then(() => [{ target }])]),
    ),
  );
  clearTimeout(timer);
  return found.flat();
}
