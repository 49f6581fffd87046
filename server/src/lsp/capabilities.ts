/** What a client's capabilities allow, where more than one module asks. */
import {
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type ClientCapabilities,
  type MarkupContent,
} from 'vscode-languageserver';
import { plainText } from '../base/markdown';

/** `formats` are in the client's order of preference. One that lists none gets plain text. */
export function markupFor(formats: readonly string[] | undefined, markdown: string): MarkupContent {
  const preferred = formats?.find(MarkupKind.is);
  return preferred === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: markdown }
    : { kind: MarkupKind.PlainText, value: plainText(markdown) };
}

/** For a completion item, whose plain form is a bare string. */
export function completionDocumentation(
  client: ClientCapabilities,
  markdown: string,
): MarkupContent | string {
  const formats = client.textDocument?.completion?.completionItem?.documentationFormat;
  const markup = markupFor(formats, markdown);
  return markup.kind === MarkupKind.Markdown ? markup : markup.value;
}

/**
 * Findings also change when the client has no reason to ask: the Rust has been read, or a manifest
 * was saved. So a client that cannot be told to ask again has them pushed, even if it could pull.
 */
export const pullsDiagnostics = (client: ClientCapabilities): boolean =>
  client.textDocument?.diagnostic !== undefined &&
  client.workspace?.diagnostics?.refreshSupport === true;

export const appliesEdits = (client: ClientCapabilities): boolean =>
  client.workspace?.applyEdit === true;

export const createsFiles = (client: ClientCapabilities): boolean =>
  client.workspace?.workspaceEdit?.resourceOperations?.includes('create') === true;

export const showsDocuments = (client: ClientCapabilities): boolean =>
  client.window?.showDocument?.support === true;

/** For a command that the client was not offered, but has sent. */
export const unsupported = (method: string): ResponseError =>
  new ResponseError(
    LSPErrorCodes.RequestFailed,
    `This command needs an editor that supports ${method}.`,
  );
