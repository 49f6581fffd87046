/** An element's generated signatures, for a hover. It waits briefly, and shows nothing outdated. */
import type { PreviewCache } from './cache';
import type { Target } from './target';
import { signatureOf } from './views';

export interface SignatureRequest {
  readonly path: string;
  readonly key: string;
  readonly targets: readonly Target[];
  readonly waitMs: number;
}

export interface Signature {
  readonly target: Target;
  /** Undefined while it is being generated. */
  readonly text?: string;
}

const MAX_LINES = 16;

function shorten(text: string): string {
  const lines = text.split('\n');
  if (lines.length <= MAX_LINES) return text;
  return [...lines.slice(0, MAX_LINES - 2), '    …', lines.at(-1)].join('\n');
}

async function currentSignature(
  cache: PreviewCache,
  { path, key }: SignatureRequest,
  target: Target,
): Promise<Signature | undefined> {
  const { output, problem } = await cache.get({ path, target, passive: true });
  if (problem) return undefined;
  const mapping = await output.mapping();
  const declaration = mapping?.primary.get(key);
  if (!mapping || !declaration) return undefined;
  return { target, text: shorten(signatureOf(mapping, declaration)) };
}

/**
 * Leaves out a target that has no such declaration, or cannot be generated. What is not ready in
 * time goes on in the background.
 */
export async function signaturesOf(
  cache: PreviewCache,
  request: SignatureRequest,
): Promise<Signature[]> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = new Promise<void>(resolve => {
    timer = setTimeout(resolve, request.waitMs);
  });
  const races = request.targets.map(target => {
    const notReady = deadline.then(() => ({ target }));
    return Promise.race([currentSignature(cache, request, target), notReady]);
  });
  const signatures = await Promise.all(races);
  clearTimeout(timer);
  return signatures.filter(signature => signature !== undefined);
}
