/** Runs long work in short slices, so that the thread still answers keystrokes. */
import { yieldToEventLoop } from '../base/event-loop';

/** It may be paused at each `yield`. */
export type Work<Result> = Generator<undefined, Result>;

const SLICE_MS = 5;

export async function inSlices<Result>(work: Work<Result>): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < sliceEnd) continue;
    await yieldToEventLoop();
    sliceEnd = performance.now() + SLICE_MS;
  }
}
