/** Long work on the thread that answers keystrokes is a generator, which is paused at a `yield` now and then. */
export type Work<T> = Generator<undefined, T>;

const SLICE_MS = 5;

/** Node's `setImmediate` lets waiting messages in without a timer's millisecond of delay. */
const pause = (): Promise<void> =>
  new Promise(resume => void (globalThis.setImmediate ?? setTimeout)(resume));

export async function inSlices<T>(work: Work<T>): Promise<T> {
  for (let sliceEnd = performance.now() + SLICE_MS; ;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await pause();
    sliceEnd = performance.now() + SLICE_MS;
  }
}
