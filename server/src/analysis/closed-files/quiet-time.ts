/** Tells when the user has stopped changing files, so that other work can wait for that. */

/** Longer than the delays of the work for open files, which so comes first. */
const QUIET_MS = 1000;

export class QuietTime {
  private timer?: ReturnType<typeof setTimeout>;
  private isDisposed = false;
  private readonly waiting: (() => void)[] = [];

  noteChange(): void {
    if (this.isDisposed) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      for (const resume of this.waiting.splice(0)) resume();
    }, QUIET_MS);
  }

  /** Never resolves after `dispose`, which so ends all work that waits here. */
  async wait(): Promise<void> {
    if (this.timer === undefined && !this.isDisposed) return;
    await new Promise<void>(resolve => this.waiting.push(resolve));
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
  }
}
