/** Shows the progress of work in the background, once it has lasted long enough to matter. */
import type { WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Session } from './session';

const SHOW_AFTER_MS = 2000;

export class SlowProgress {
  private startedAt?: number;
  private reporter?: Promise<WorkDoneProgressServerReporter>;

  constructor(
    private readonly session: Session,
    private readonly title: string,
  ) {}

  report(message: string): void {
    this.startedAt ??= performance.now();
    if (performance.now() - this.startedAt < SHOW_AFTER_MS) return;
    this.reporter ??= this.begin();
    this.session.logIfRejected(this.reporter.then(reporter => reporter.report(message)));
  }

  end(): void {
    if (this.reporter) this.session.logIfRejected(this.reporter.then(reporter => reporter.done()));
    this.startedAt = undefined;
    this.reporter = undefined;
  }

  /** For a client that shows no progress, the library gives a reporter that sends nothing. */
  private async begin(): Promise<WorkDoneProgressServerReporter> {
    const reporter = await this.session.connection.window.createWorkDoneProgress();
    reporter.begin(this.title);
    return reporter;
  }
}
