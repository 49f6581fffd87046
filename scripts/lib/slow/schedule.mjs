/**
 * Runs the parts in their order, `lanes` at a time, but never two that build crates. Those would
 * write the same libraries. `runPart` must not reject.
 */
export async function runInLanes(parts, lanes, runPart) {
  const waiting = [...parts];
  const running = new Map();
  const canStart = part => !part.builds || ![...running.keys()].some(other => other.builds);
  while (waiting.length > 0 || running.size > 0) {
    const next = running.size < lanes ? waiting.find(canStart) : undefined;
    if (!next) {
      await Promise.race(running.values());
      continue;
    }
    waiting.splice(waiting.indexOf(next), 1);
    const finished = runPart(next).then(() => running.delete(next));
    running.set(next, finished);
  }
}
