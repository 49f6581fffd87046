/** The preview requests, with their types. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import * as protocol from '../../../server/src/lsp/preview/protocol';
import type { Address } from './address';
import { textsAtHead } from './git';

export class PreviewServer {
  private readonly reporters = new Map<number, (message: string) => void>();
  private lastProgressId = 0;

  constructor(readonly client: BaseLanguageClient) {
    client.onNotification(
      protocol.PREVIEW_PROGRESS,
      ({ id, message }: { id: number; message: string }) => this.reporters.get(id)?.(message),
    );
  }

  choices(uri: string): Promise<protocol.PreviewChoices> {
    return this.client.sendRequest(protocol.PREVIEW_CHOICES, { uri });
  }

  private async paramsOf({ atHead, ...params }: Address): Promise<protocol.PreviewParams> {
    return atHead
      ? { ...params, texts: await textsAtHead((await this.choices(params.uri)).sources) }
      : params;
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
    const target = (await this.choices(address.uri)).targets.find(
      each => each.name === address.target,
    );
    const location = target?.installed
      ? vscode.ProgressLocation.Notification
      : vscode.ProgressLocation.Window;
    const title = `Generating ${target?.title ?? 'bindings'}`;
    return vscode.window.withProgress(
      { location, title, cancellable: true },
      async (progress, token) => {
        const progressId = ++this.lastProgressId;
        this.reporters.set(progressId, message =>
          progress.report({ message: plainMessage(message) }),
        );
        try {
          const params = { ...(await this.paramsOf(address)), run: true, progressId };
          return await this.client.sendRequest<protocol.PreviewResult>(
            protocol.PREVIEW,
            params,
            token,
          );
        } catch (error) {
          throw token.isCancellationRequested ? new vscode.CancellationError() : error;
        } finally {
          this.reporters.delete(progressId);
        }
      },
    );
  }

  async files(address: Address): Promise<protocol.PreviewFiles> {
    return this.client.sendRequest(protocol.PREVIEW_FILES, await this.paramsOf(address));
  }

  /** Empty if the document changed meanwhile. */
  async keysAt({ document, selection }: vscode.TextEditor): Promise<string[]> {
    const params = this.client.code2ProtocolConverter.asTextDocumentPositionParams(
      document,
      selection.active,
    );
    return (
      (await this.client
        .sendRequest<string[] | null>(protocol.PREVIEW_KEYS, params)
        .catch(() => null)) ?? []
    );
  }

  async source(uri: string, key: string): Promise<vscode.LocationLink | undefined> {
    const source = await this.client.sendRequest<protocol.PreviewSource | null>(
      protocol.PREVIEW_SOURCE,
      { uri, key },
    );
    if (!source) return undefined;
    const convert = this.client.protocol2CodeConverter;
    const [targetRange, targetSelectionRange] = [
      convert.asRange(source.range),
      convert.asRange(source.nameRange),
    ];
    return { targetUri: convert.asUri(source.uri), targetRange, targetSelectionRange };
  }
}

/** A notification turns `[text](command:…)` into a link. */
export const plainMessage = (text: string): string => text.replaceAll('](', '] (');
