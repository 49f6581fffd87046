/** Keeps what the client shows in step with the workspace, without work on each keystroke. */
import type { Session } from './session';

const SETTLE_MS = 200;

/** Runs `review` once changes have paused, and shortly after a new reading of the Rust. */
export function afterChanges(session: Session, review: () => Promise<void>): void {
  const { files, findings } = session.analysis;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const reviewSoon = (): void => {
    timer ??= setTimeout(() => {
      timer = undefined;
      session.logIfRejected(review());
    }, SETTLE_MS);
  };
  files.onChange(() => {
    clearTimeout(timer);
    timer = undefined;
    reviewSoon();
  });
  findings.onBackgroundResult(reviewSoon);
  session.whenShutDown.push(() => clearTimeout(timer));
}
