/** Each command takes the URI that a title button passes, and then what it would otherwise ask the user for. */
import * as vscode from 'vscode';
import { addressOf, type Address } from './address';
import type { PreviewDocuments } from './documents';
import { pickComparison, pickFile, pickTarget, pickVersion } from './pickers';
import { saveOutput } from './save';
import type { PreviewServer } from './server';

/** A longer definition gets its peek view under its first line, not under its last. */
const PEEK_BELOW_LINES = 12;

const allTabs = (): vscode.Tab[] => vscode.window.tabGroups.all.flatMap(group => group.tabs);

const uriOfTab = ({ input }: vscode.Tab): vscode.Uri | undefined =>
  input instanceof vscode.TabInputText ? input.uri : undefined;

/** Three keys that do not start with the namespace's are an argument's, its member's and its definition's. */
const memberOrDefinition = (keys: readonly string[]): string | undefined =>
  keys[keys.length === 3 && keys[0] !== '' ? 1 : 0];

export class PreviewCommands {
  /** The target that the user last picked, by UDL file. */
  private readonly lastTargets = new Map<string, string>();

  constructor(
    private readonly server: PreviewServer,
    private readonly documents: PreviewDocuments,
  ) {}

  private sourceOf(given: unknown): string {
    const active = vscode.window.activeTextEditor?.document;
    const uri =
      given instanceof vscode.Uri
        ? given
        : active?.languageId === 'udl' || addressOf(active?.uri)
          ? active?.uri
          : undefined;
    if (!uri) throw new Error('Open a UDL file first.');
    return addressOf(uri)?.uri ?? this.server.client.code2ProtocolConverter.asUri(uri);
  }

  /** A project's settings do not choose a program to run: an installed generator must be picked by name. */
  private async usualTarget(source: string): Promise<string> {
    return (
      this.lastTargets.get(source) ??
      (await this.server.choices(source)).targets.find(target => !target.installed)!.name
    );
  }

  /** The preview that a command is about: the given or active one, else the one beside the UDL. */
  private findPreview(given: unknown): { uri: vscode.Uri; address: Address } | undefined {
    const asked =
      given instanceof vscode.Uri ? given : vscode.window.activeTextEditor?.document.uri;
    const source = asked && this.server.client.code2ProtocolConverter.asUri(asked);
    const onShow = allTabs()
      .filter(tab => tab.isActive)
      .map(uriOfTab);
    const beside = onShow.find(
      each => source && each && this.documents.shown(each)?.result.sources.includes(source),
    );
    const uri = addressOf(asked) ? asked : beside;
    return uri && { uri, address: addressOf(uri)! };
  }

  private preview(given: unknown): { uri: vscode.Uri; address: Address } {
    const found = this.findPreview(given);
    if (!found) throw new Error('Open a preview first, with UDL: Preview Bindings.');
    return found;
  }

  private async addressFor(given: unknown): Promise<Address> {
    const source = this.sourceOf(given);
    return (
      this.findPreview(given)?.address ?? { uri: source, target: await this.usualTarget(source) }
    );
  }

  /** Shows a preview in the tab of another, if there is one. */
  private async replace(
    old: vscode.Uri | undefined,
    address: Address,
    explicit: boolean,
  ): Promise<vscode.Uri> {
    const uri = await this.documents.prepare(address, explicit);
    const tab = old && allTabs().find(each => uriOfTab(each)?.toString() === old.toString());
    const viewColumn = tab?.group.viewColumn ?? vscode.ViewColumn.Beside;
    await vscode.window.showTextDocument(uri, {
      viewColumn,
      preserveFocus: !tab?.group.isActive,
      preview: false,
    });
    const replaced = allTabs().filter(
      each =>
        each.group.viewColumn === viewColumn && uriOfTab(each)?.toString() === old?.toString(),
    );
    if (old && old.toString() !== uri.toString())
      await vscode.window.tabGroups.close(replaced, true);
    return uri;
  }

  async open(given?: unknown, options?: { target?: string }): Promise<vscode.Uri> {
    const address = await this.addressFor(given);
    const target = options?.target ?? address.target;
    return this.replace(
      this.findPreview(given)?.uri,
      target === address.target ? address : { uri: address.uri, target },
      true,
    );
  }

  async switchTarget(given?: unknown, target?: unknown): Promise<vscode.Uri> {
    const address = await this.addressFor(given);
    const picked =
      typeof target === 'string'
        ? target
        : await pickTarget(await this.server.choices(address.uri), address.target);
    this.lastTargets.set(address.uri, picked);
    return this.replace(
      this.findPreview(given)?.uri,
      { ...address, target: picked, file: address.file && '' },
      true,
    );
  }

  async switchVersion(given?: unknown, version?: unknown): Promise<vscode.Uri> {
    const { uri, address } = this.preview(given);
    const picked =
      typeof version === 'string'
        ? version
        : await pickVersion(await this.builtInChoices(address), address.version);
    return this.replace(uri, { ...address, version: picked }, false);
  }

  private async builtInChoices({ uri, target }: Address): ReturnType<PreviewServer['choices']> {
    const choices = await this.server.choices(uri);
    if (choices.targets.find(each => each.name === target)?.installed)
      throw new Error('An installed generator has one UniFFI version built in.');
    return choices;
  }

  async switchFile(given?: unknown, file?: unknown): Promise<vscode.Uri> {
    const { uri, address } = this.preview(given);
    const picked =
      typeof file === 'string'
        ? file
        : await pickFile(this.documents.shown(uri)?.result.files ?? []);
    return this.replace(uri, { ...address, file: picked, item: undefined }, false);
  }

  showView(given: unknown, view: 'api' | 'full'): Promise<vscode.Uri> {
    const { uri, address } = this.preview(given);
    return this.replace(
      uri,
      { ...address, file: view === 'api' ? undefined : '', item: undefined },
      false,
    );
  }

  async refresh(given?: unknown): Promise<void> {
    await this.documents.prepare(this.preview(given).address);
  }

  async save(given?: unknown, folder?: unknown): Promise<void> {
    await saveOutput(
      this.server,
      await this.addressFor(given),
      folder instanceof vscode.Uri ? folder : undefined,
    );
  }

  /** `against` is `HEAD` or a UniFFI version. The older side is on the left. */
  async compare(given?: unknown, against?: unknown): Promise<void> {
    const address = await this.addressFor(given);
    const { versions, version: own, targets } = await this.server.choices(address.uri);
    const target = targets.find(each => each.name === address.target)!;
    const shown = address.version ?? own;
    const picked =
      typeof against === 'string'
        ? against
        : await pickComparison(target.installed ? [] : versions.filter(each => each !== shown));
    const other = {
      address: picked === 'HEAD' ? { ...address, atHead: true } : { ...address, version: picked },
      label: picked,
    };
    const current = { address, label: picked === 'HEAD' ? 'now' : shown };
    const [left, right] =
      versions.indexOf(picked) > versions.indexOf(shown) ? [current, other] : [other, current];
    const uris = [
      await this.documents.prepare(left.address),
      await this.documents.prepare(right.address),
    ];
    await vscode.commands.executeCommand(
      'vscode.diff',
      ...uris,
      `${target.title} bindings: ${left.label} ↔ ${right.label}`,
    );
  }

  /** A lens passes all three. Without them it is the item at the cursor. */
  async peek(given?: unknown, target?: unknown, key?: unknown): Promise<vscode.Uri | undefined> {
    const source = typeof given === 'string' ? given : this.sourceOf(given);
    const editor = vscode.window.activeTextEditor;
    const item =
      typeof key === 'string'
        ? key
        : editor && memberOrDefinition(await this.server.keysAt(editor));
    const origin = item === undefined ? undefined : await this.server.source(source, item);
    if (!origin) throw new Error('Put the cursor on a definition or one of its members.');
    const uri = await this.documents.prepare({
      uri: source,
      target: typeof target === 'string' ? target : await this.usualTarget(source),
      item,
    });
    const shown = this.documents.shown(uri)!;
    const place =
      shown.placeOf([item!]) ??
      shown.result.places.find(each => each.primary && !each.key.includes('.'));
    const { start, end } = origin.targetRange;
    const position =
      end.line - start.line <= PEEK_BELOW_LINES ? end : origin.targetSelectionRange!.start;
    const location = new vscode.Location(
      uri,
      place ? shown.rangeOf(place.name) : new vscode.Position(0, 0),
    );
    await vscode.commands.executeCommand(
      'editor.action.peekLocations',
      origin.targetUri,
      position,
      [location],
      'peek',
    );
    return uri;
  }
}
