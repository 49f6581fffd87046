/** The preview requests, with their types. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import * as protocol from '../../../server/src/lsp/preview/protocol';
import type { Address } from './address';
import { textsAtHead } from './git';

/** A notification would turn `[text](command:…)` into a link. */
export const plainMessage = (text: string): string => text.replaceAll('](', '] (');

type Progress = vscode.Progress<{ message: string }>;

export class PreviewServer {
  private readonly progressById = new Map<number, Progress>();
  private lastProgressId = 0;

  constructor(readonly client: BaseLanguageClient) {
    client.onNotification(protocol.PREVIEW_PROGRESS, ({ id, message }: protocol.PreviewProgress) =>
      this.progressById.get(id)?.report({ message: plainMessage(message) }),
    );
  }

  toServerUri(uri: vscode.Uri): string {
    return this.client.code2ProtocolConverter.asUri(uri);
  }

  /** The same from each file of a crate. It may wait for the crate's Rust to be read. */
  async subjectOf(uri: string): Promise<string> {
    const options = { location: vscode.ProgressLocation.Window, title: 'Reading the crate' };
    return vscode.window.withProgress(options, () =>
      this.client.sendRequest<string>(protocol.PREVIEW_SUBJECT, { uri }),
    );
  }

  choices(uri: string): Promise<protocol.PreviewChoices> {
    return this.client.sendRequest(protocol.PREVIEW_CHOICES, { uri });
  }

  /** Never runs an installed generator. */
  async preview(
    address: Address,
    token: vscode.CancellationToken,
  ): Promise<protocol.PreviewResult> {
    return this.client.sendRequest(protocol.PREVIEW, await this.paramsOf(address), token);
  }

  /** For what the user has just asked for. Throws a `CancellationError` if the user stops it. */
  async run(address: Address): Promise<protocol.PreviewResult> {
    const { targets } = await this.choices(address.uri);
    const target = targets.find(({ name }) => name === address.target);
    const location = target?.installed
      ? vscode.ProgressLocation.Notification
      : vscode.ProgressLocation.Window;
    const title = `Generating ${target?.title ?? 'bindings'}`;
    return vscode.window.withProgress({ location, title, cancellable: true }, (progress, token) =>
      this.runWithProgress(address, progress, token),
    );
  }

  async files(address: Address): Promise<protocol.PreviewFiles> {
    return this.client.sendRequest(protocol.PREVIEW_FILES, await this.paramsOf(address));
  }

  /** Empty if the document changed meanwhile. */
  async keysAt({ document, selection }: vscode.TextEditor): Promise<string[]> {
    const converter = this.client.code2ProtocolConverter;
    const params = converter.asTextDocumentPositionParams(document, selection.active);
    const request = this.client.sendRequest<string[] | null>(protocol.PREVIEW_KEYS, params);
    const keys = await request.catch(() => null);
    return keys ?? [];
  }

  /** Where the element with a key is declared. */
  async source(uri: string, key: string): Promise<vscode.LocationLink | undefined> {
    const source = await this.client.sendRequest<protocol.PreviewSource | null>(
      protocol.PREVIEW_SOURCE,
      { uri, key },
    );
    if (!source) return undefined;
    const converter = this.client.protocol2CodeConverter;
    return {
      targetUri: converter.asUri(source.uri),
      targetRange: converter.asRange(source.range),
      targetSelectionRange: converter.asRange(source.nameRange),
    };
  }

  private async paramsOf({ atHead, ...params }: Address): Promise<protocol.PreviewParams> {
    if (!atHead) return params;
    const { sources } = await this.choices(params.uri);
    return { ...params, texts: await textsAtHead(sources) };
  }

  private async runWithProgress(
    address: Address,
    progress: Progress,
    token: vscode.CancellationToken,
  ): Promise<protocol.PreviewResult> {
    this.lastProgressId++;
    const progressId = this.lastProgressId;
    this.progressById.set(progressId, progress);
    try {
      const params = { ...(await this.paramsOf(address)), run: true, progressId };
      return await this.client.sendRequest<protocol.PreviewResult>(protocol.PREVIEW, params, token);
    } catch (error) {
      throw token.isCancellationRequested ? new vscode.CancellationError() : error;
    } finally {
      this.progressById.delete(progressId);
    }
  }
}
