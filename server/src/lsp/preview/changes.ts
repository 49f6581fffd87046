/** Tells the client when to ask again for previews, lenses and hints. */
import { isRustPath } from '../../base/paths';
import type { Session } from '../session';
import { PREVIEWS_OUTDATED } from './protocol';

/** How long typing must pause before open previews follow. */
const FOLLOW_DELAY_MS = 120;

export class ChangeAnnouncer {
  private timer?: ReturnType<typeof setTimeout>;
  private areLensesOutdated = false;

  constructor(private readonly session: Session) {}

  sourceChanged(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.announce(), FOLLOW_DELAY_MS);
  }

  /** This outdates the lenses and hints too, which a client renews by itself only after an edit. */
  projectChanged(): void {
    this.areLensesOutdated = true;
    this.sourceChanged();
  }

  /** What a Rust file exports can depend on other files, such as one that defines a macro. */
  rustWasRead(): void {
    this.areLensesOutdated ||= this.session.analysis.files.openPaths.some(isRustPath);
    this.sourceChanged();
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private announce(): void {
    const { session } = this;
    const { connection, client } = session;
    if (session.options.vscode === true)
      session.logIfRejected(connection.sendNotification(PREVIEWS_OUTDATED));
    if (!this.areLensesOutdated) return;
    this.areLensesOutdated = false;
    if (client.workspace?.codeLens?.refreshSupport)
      session.logIfRejected(connection.sendRequest('workspace/codeLens/refresh'));
    if (client.workspace?.inlayHint?.refreshSupport)
      session.logIfRejected(connection.sendRequest('workspace/inlayHint/refresh'));
  }
}
