/** An element's generated signatures, for a hover. It waits briefly, and shows nothing outdated. */
import type { PreviewCache } from './cache';
import { signatureOf } from './signature-text';
import type { Target } from './target';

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

async function currentSignature(
  cache: PreviewCache,
  { path, key }: SignatureRequest,
  target: Target,
): Promise<Signature | undefined> {
  const { output, problem } = await cache.get({ path, target, passive: true });
  if (problem) return undefined;
  const mapping = await output.mapping();
  const text = mapping && signatureOf(mapping, key);
  return text === undefined ? undefined : { target, text };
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
