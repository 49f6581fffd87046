/** For editors other than VS Code: a preview is a read-only temporary file that they show. */
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { isBuiltInTarget } from '../../analysis';
import { showsDocuments, unsupported } from '../capabilities';
import type { Session } from '../session';
import type { PreviewParams, PreviewResult } from './protocol';
import { previewOf } from './requests';

/** An installed generator can take minutes, so the user sees its progress and can stop it. */
async function previewWithProgress(
  session: Session,
  params: PreviewParams,
  signal: AbortSignal,
): Promise<PreviewResult> {
  if (isBuiltInTarget(params.target)) return previewOf(session, params, { signal });
  const controller = new AbortController();
  signal.addEventListener('abort', () => controller.abort());
  const progress = await session.connection.window.createWorkDoneProgress();
  const cancellable = true;
  progress.begin('Generating bindings', undefined, undefined, cancellable);
  progress.token.onCancellationRequested(() => controller.abort());
  try {
    const onProgress = (message: string): void => progress.report(message);
    return await previewOf(session, params, { signal: controller.signal, onProgress });
  } finally {
    progress.done();
  }
}

export async function showPreview(
  session: Session,
  [uri, target, key]: readonly unknown[],
  signal: AbortSignal,
): Promise<void> {
  const { client, connection, platform, documents } = session;
  if (typeof uri !== 'string' || typeof target !== 'string')
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      'Give the URI of a UDL or Rust file, and a target.',
    );
  if (!showsDocuments(client)) throw unsupported('window/showDocument');
  if (!platform.writeScratchFile)
    throw new ResponseError(ErrorCodes.InvalidRequest, 'No file can be written here.');

  const sourcePath = await session.analysis.previews.sourcePath(documents.pathOf(uri));
  const params = { uri: documents.uriOf(sourcePath), target, run: true };
  const { name, text, places: regions } = await previewWithProgress(session, params, signal);
  const selected = regions.find(region => region.primary && region.key === key);
  await connection.window.showDocument({
    uri: await platform.writeScratchFile(name, text),
    takeFocus: true,
    selection: selected && documents.positionsIn(text).rangeOf(selected.name),
  });
}
