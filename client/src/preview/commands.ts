/**
 * The preview's commands. Each takes the URI that a title button passes, and then what it would
 * otherwise ask the user for. Any caller can pass anything, so the arguments are `unknown`.
 */
import * as vscode from 'vscode';
import { isRustPath } from '../../../server/src/base/paths';
import { stringAt, valueAt } from '../../../server/src/base/tables';
import type { PreviewChoices } from '../../../server/src/lsp/preview/protocol';
import { isUdl, mayBeCrateFile } from '../crate-documents';
import { addressOf, type Address } from './address';
import type { PrepareOptions, PreviewDocuments } from './documents';
import { HEAD, pickComparison, pickFile, pickTarget, pickVersion } from './pickers';
import { saveOutput } from './save';
import type { PreviewServer } from './server';
import { showInPlaceOf, urisOfActiveTabs } from './tabs';

interface ChosenPreview {
  /** Absent unless it is open. */
  readonly uri?: vscode.Uri;
  readonly address: Address;
}

interface ComparedSide {
  readonly address: Address;
  readonly label: string;
}

const RUN: PrepareOptions = { runsGenerator: true };
const REUSE_OUTPUT: PrepareOptions = { runsGenerator: false };

/** As the `file` of an address. */
const MAIN_FILE = '';

/** A longer definition gets its peek view under its first line, not under its last. */
const MAX_LINES_TO_PEEK_BELOW = 12;

const stringOf = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

/** Three keys, unless the namespace's is first, are a parameter's, its member's and its type's. */
function memberOrDefinition(keys: readonly string[]): string | undefined {
  const isAtParameter = keys.length === 3 && keys[0] !== '';
  return isAtParameter ? keys[1] : keys[0];
}

function activeSourceOrPreview(): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return undefined;
  const { uri } = document;
  return isUdl(document) || mayBeCrateFile(uri) || addressOf(uri) ? uri : undefined;
}

function peekPosition({ targetRange, targetSelectionRange }: vscode.LocationLink): vscode.Position {
  const { start, end } = targetRange;
  const isShort = end.line - start.line <= MAX_LINES_TO_PEEK_BELOW;
  return isShort ? end : (targetSelectionRange?.start ?? start);
}

/** Where in Rust a peek was asked for: at a lens, or else at the cursor. */
function askedAt(file: string, lensPosition: unknown): vscode.Location | undefined {
  const line = valueAt(lensPosition, 'line');
  const character = valueAt(lensPosition, 'character');
  if (typeof line === 'number' && typeof character === 'number') {
    return new vscode.Location(vscode.Uri.parse(file), new vscode.Position(line, character));
  }
  const editor = vscode.window.activeTextEditor;
  if (!editor || !isRustPath(editor.document.uri.path)) return undefined;
  return new vscode.Location(editor.document.uri, editor.selection.active);
}

/** An `impl` block stands for its type, which may be declared far away. The user stays put. */
function peekAnchor(origin: vscode.LocationLink, asked?: vscode.Location): vscode.Location {
  const atOrigin = new vscode.Location(origin.targetUri, peekPosition(origin));
  if (!asked) return atOrigin;
  const isSameFile = asked.uri.toString() === origin.targetUri.toString();
  return isSameFile && origin.targetRange.contains(asked.range) ? atOrigin : asked;
}

export class PreviewCommands {
  /** The target that the user last picked, by the `uri` of an address. */
  private readonly lastTargets = new Map<string, string>();

  constructor(
    private readonly server: PreviewServer,
    private readonly documents: PreviewDocuments,
  ) {}

  async open(given: unknown, options: unknown): Promise<vscode.Uri> {
    const { uri, address: current } = await this.openOrNewPreview(given);
    const target = stringAt(options, 'target') ?? current.target;
    const address = target === current.target ? current : { uri: current.uri, target };
    return this.replace(uri, address, RUN);
  }

  async switchTarget(given: unknown, wanted: unknown): Promise<vscode.Uri> {
    const { uri, address } = await this.openOrNewPreview(given);
    const target =
      stringOf(wanted) ??
      (await pickTarget(await this.server.choices(address.uri), address.target));
    this.lastTargets.set(address.uri, target);
    const file = address.file === undefined ? undefined : MAIN_FILE;
    return this.replace(uri, { ...address, target, file }, RUN);
  }

  async switchVersion(given: unknown, wanted: unknown): Promise<vscode.Uri> {
    const { uri, address } = await this.requirePreview(given);
    const version =
      stringOf(wanted) ?? (await pickVersion(await this.versionChoices(address), address.version));
    return this.replace(uri, { ...address, version }, REUSE_OUTPUT);
  }

  async switchFile(given: unknown, wanted: unknown): Promise<vscode.Uri> {
    const { uri, address } = await this.requirePreview(given);
    const files = this.documents.contentOf(uri)?.result.files ?? [];
    const file = stringOf(wanted) ?? (await pickFile(files));
    return this.replace(uri, { ...address, file, item: undefined }, REUSE_OUTPUT);
  }

  async showView(given: unknown, view: 'api' | 'full'): Promise<vscode.Uri> {
    const { uri, address } = await this.requirePreview(given);
    const file = view === 'api' ? undefined : MAIN_FILE;
    return this.replace(uri, { ...address, file, item: undefined }, REUSE_OUTPUT);
  }

  async refresh(given: unknown): Promise<void> {
    const { address } = await this.requirePreview(given);
    await this.documents.prepare(address, RUN);
  }

  async save(given: unknown, folder: unknown): Promise<void> {
    const { address } = await this.openOrNewPreview(given);
    await saveOutput(this.server, address, folder instanceof vscode.Uri ? folder : undefined);
  }

  /** `wanted` is `HEAD` or a UniFFI version. The older side is on the left. */
  async compare(given: unknown, wanted: unknown): Promise<void> {
    const { address } = await this.openOrNewPreview(given);
    const { versions, version: projectVersion, targets } = await this.server.choices(address.uri);
    const target = targets.find(({ name }) => name === address.target);
    if (!target) throw new Error(`There is no target ${JSON.stringify(address.target)}.`);
    const shownVersion = address.version ?? projectVersion;
    const otherVersions = versions.filter(version => version !== shownVersion);
    const against =
      stringOf(wanted) ?? (await pickComparison(target.installed ? [] : otherVersions));

    const isAgainstHead = against === HEAD;
    const difference = isAgainstHead ? { atHead: true } : { version: against };
    const other = { address: { ...address, ...difference }, label: against };
    const current = { address, label: isAgainstHead ? 'now' : shownVersion };
    const isOtherNewer = versions.indexOf(against) > versions.indexOf(shownVersion);
    if (isOtherNewer) await this.showDiff(target.title, current, other);
    else await this.showDiff(target.title, other, current);
  }

  /** A lens passes the arguments. Without them it is the element at the cursor. */
  async peek(
    given: unknown,
    wantedTarget: unknown,
    wantedKey: unknown,
    position: unknown,
  ): Promise<vscode.Uri> {
    const file = stringOf(given) ?? this.fileOf(given);
    const asked = askedAt(file, position);
    const key = stringOf(wantedKey) ?? (await this.keyAtCursor());
    const source = await this.server.subjectOf(file);
    const origin = key === undefined ? undefined : await this.server.source(source, key);
    if (key === undefined || !origin)
      throw new Error('Put the cursor on a definition or one of its members.');
    const target = stringOf(wantedTarget) ?? (await this.usualTarget(source));
    const uri = await this.documents.prepare({ uri: source, target, item: key }, RUN);

    const content = this.documents.contentOf(uri);
    const region = content?.regionOf([key]) ?? content?.firstDefinition();
    const name = region && content?.rangeOf(region.name);
    const location = new vscode.Location(uri, name ?? new vscode.Position(0, 0));
    const anchor = peekAnchor(origin, asked);
    await vscode.commands.executeCommand(
      'editor.action.peekLocations',
      anchor.uri,
      anchor.range.start,
      [location],
      'peek',
    );
    return uri;
  }

  private async keyAtCursor(): Promise<string | undefined> {
    const editor = vscode.window.activeTextEditor;
    return editor && memberOrDefinition(await this.server.keysAt(editor));
  }

  private async showDiff(title: string, left: ComparedSide, right: ComparedSide): Promise<void> {
    const leftUri = await this.documents.prepare(left.address, RUN);
    const rightUri = await this.documents.prepare(right.address, RUN);
    const tabTitle = `${title} bindings: ${left.label} ↔ ${right.label}`;
    await vscode.commands.executeCommand('vscode.diff', leftUri, rightUri, tabTitle);
  }

  /** The URI of the file that a command is about, as the server writes it. */
  private fileOf(given: unknown): string {
    const uri = given instanceof vscode.Uri ? given : activeSourceOrPreview();
    if (!uri) throw new Error('Open a UDL file, or a file of a UniFFI crate, first.');
    return addressOf(uri)?.uri ?? this.server.toServerUri(uri);
  }

  /** A project's settings never choose a program to run: an installed generator must be picked. */
  private async usualTarget(source: string): Promise<string> {
    const last = this.lastTargets.get(source);
    if (last !== undefined) return last;
    const { targets } = await this.server.choices(source);
    const builtIn = targets.find(target => !target.installed);
    if (!builtIn) throw new Error('The server offers no built-in target.');
    return builtIn.name;
  }

  /** The given or active preview, else the visible one of the file's crate, else a new one. */
  private async openOrNewPreview(given: unknown): Promise<ChosenPreview> {
    const uri = given instanceof vscode.Uri ? given : activeSourceOrPreview();
    const ownAddress = addressOf(uri);
    if (ownAddress) return { uri, address: ownAddress };

    const subject = await this.server.subjectOf(this.fileOf(uri));
    for (const visible of urisOfActiveTabs()) {
      const address = addressOf(visible);
      if (address?.uri === subject) return { uri: visible, address };
    }
    return { address: { uri: subject, target: await this.usualTarget(subject) } };
  }

  private async requirePreview(given: unknown): Promise<Required<ChosenPreview>> {
    const hasFile = given instanceof vscode.Uri || activeSourceOrPreview() !== undefined;
    const chosen = hasFile ? await this.openOrNewPreview(given) : undefined;
    if (!chosen?.uri) throw new Error('Open a preview first, with UDL: Preview Bindings.');
    return { uri: chosen.uri, address: chosen.address };
  }

  private async versionChoices({ uri, target }: Address): Promise<PreviewChoices> {
    const choices = await this.server.choices(uri);
    const isInstalled = choices.targets.some(({ name, installed }) => name === target && installed);
    if (isInstalled) throw new Error('An installed generator has one UniFFI version built in.');
    return choices;
  }

  private async replace(
    old: vscode.Uri | undefined,
    address: Address,
    options: PrepareOptions,
  ): Promise<vscode.Uri> {
    const uri = await this.documents.prepare(address, options);
    await showInPlaceOf(old, uri);
    return uri;
  }
}
