/** Runs long work in short slices, so that the thread still answers keystrokes. */

/** It may be paused at each `yield`. */
export type Work<Result> = Generator<undefined, Result>;

const SLICE_MS = 5;

/** Node's `setImmediate` lets waiting messages in without a timer's millisecond of delay. */
const pause = (): Promise<void> =>
  new Promise(resume => void (globalThis.setImmediate ?? setTimeout)(resume));

export async function inSlices<Result>(work: Work<Result>): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await pause();
    sliceEnd = performance.now() + SLICE_MS;
  }
}
