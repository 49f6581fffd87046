/** Lets waiting messages in. Node's `setImmediate` does so without a timer's millisecond of delay. */
export const yieldToEventLoop = (): Promise<void> =>
  new Promise(resume => void (globalThis.setImmediate ?? setTimeout)(resume));
