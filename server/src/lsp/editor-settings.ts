import { MessageType, type Connection } from 'vscode-languageserver';
import { readSettings, type Settings } from '../analysis';
import { getOrCreate } from '../base/collections';
import { isTable, tableAt, type Table } from '../base/tables';

/** The editor's name for each key of Cargo metadata. */
const EDITOR_NAMES = new Map([
  ['version', 'uniffiVersion'],
  ['targets', 'targets'],
  ['rules', 'rules'],
  ['fragments', 'fragments'],
  ['format', 'format'],
  ['features', 'features'],
  ['all-features', 'allFeatures'],
  ['no-default-features', 'noDefaultFeatures'],
  ['export-attributes', 'exportAttributes'],
]);

/**
 * The client's `udl` section: asked for by file where the client allows that, else as it was last
 * sent.
 */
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
    return getOrCreate(this.byUri, uri, () => this.ask(uri));
  }

  private async ask(scopeUri: string): Promise<Table> {
    try {
      const request = { scopeUri, section: 'udl' };
      const section: unknown = await this.connection.workspace.getConfiguration(request);
      return isTable(section) ? { ...this.initial, ...section } : this.sent;
    } catch {
      return this.sent;
    }
  }

  /** The part that can also stand in Cargo metadata. */
  async projectSettings(uri: string): Promise<Settings> {
    const section = await this.section(uri);
    const stated = Object.fromEntries([...EDITOR_NAMES].map(([key, name]) => [key, section[name]]));
    return readSettings(stated, (keys, message) => this.complain(keys, message));
  }

  private complain(keys: readonly string[], message: string): void {
    const name = EDITOR_NAMES.get(keys.join('.')) ?? keys.join('.');
    const complaint = `The setting udl.${name} is not used. ${message}`;
    if (this.complaints.has(complaint)) return;
    this.complaints.add(complaint);
    void this.connection.sendNotification('window/showMessage', {
      type: MessageType.Warning,
      message: complaint.replace(/[`[\]]/g, ''),
    });
  }

  didChange(settings: unknown): void {
    this.sent = { ...this.initial, ...(tableAt(settings, 'udl') ?? this.sent) };
    this.byUri.clear();
  }
}
