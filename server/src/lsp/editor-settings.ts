import type { Connection } from 'vscode-languageserver';
import { readSettings, type Settings } from '../project/settings';
import { isTable, tableAt, type Table } from '../project/toml';

/** The client's `udl` section: asked for by file where the client allows that, else as it was last sent. */
export class EditorSettings {
  private readonly byUri = new Map<string, Promise<Table>>();
  private readonly complaints = new Set<string>();
  private sent: Table;

  constructor(
    private readonly connection: Connection,
    private readonly canAsk: boolean,
    private readonly initial: Table,
  ) {
    this.sent = initial;
  }

  section(uri: string): Promise<Table> {
    if (!this.canAsk) return Promise.resolve(this.sent);
    if (!this.byUri.has(uri)) {
      const answer = this.connection.workspace.getConfiguration({
        scopeUri: uri,
        section: 'udl',
      }) as Promise<unknown>;
      this.byUri.set(
        uri,
        answer.then(
          section => (isTable(section) ? { ...this.initial, ...section } : this.sent),
          () => this.sent,
        ),
      );
    }
    return this.byUri.get(uri)!;
  }

  /** The part that can also stand in Cargo metadata. */
  async projectSettings(uri: string): Promise<Settings> {
    const { uniffiVersion, targets, rules, fragments, format } = await this.section(uri);
    return readSettings(
      { version: uniffiVersion, targets, rules, fragments, format },
      (keys, message) => {
        const complaint = `The setting udl.${keys.join('.').replace(/^version$/, 'uniffiVersion')} is not used. ${message}`;
        if (this.complaints.has(complaint)) return;
        this.complaints.add(complaint);
        void this.connection.sendNotification('window/showMessage', {
          type: 2,
          message: complaint.replace(/[`[\]]/g, ''),
        });
      },
    );
  }

  didChange(settings: unknown): void {
    this.sent = { ...this.initial, ...(tableAt(settings, 'udl') ?? this.sent) };
    this.byUri.clear();
  }
}
