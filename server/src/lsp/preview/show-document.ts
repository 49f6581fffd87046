/** For editors other than VS Code: the preview is a read-only temporary file that the editor is asked to show. */
import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { isEngineTarget } from '../../uniffi/targets';
import { showsDocuments, unsupported } from '../capabilities';
import type { PreviewService } from './service';

export async function showPreview(
  service: PreviewService,
  [uri, target, key]: readonly unknown[],
  signal: AbortSignal,
): Promise<void> {
  const { client, connection, platform, documents } = service.session;
  if (typeof uri !== 'string' || typeof target !== 'string') {
    throw new ResponseError(ErrorCodes.InvalidParams, 'Give the URI of a UDL file and a target.');
  }
  if (!showsDocuments(client)) throw unsupported('window/showDocument');
  if (!platform.writeScratchFile)
    throw new ResponseError(ErrorCodes.InvalidRequest, 'No file can be written here.');
  const stop = new AbortController();
  signal.addEventListener('abort', () => stop.abort());
  const progress = isEngineTarget(target)
    ? undefined
    : await connection.window.createWorkDoneProgress();
  progress?.begin('Generating bindings', undefined, undefined, true);
  progress?.token.onCancellationRequested(() => stop.abort());
  const { name, text, places } = await service
    .preview({ uri, target, run: true }, stop.signal, message => progress?.report(message))
    .finally(() => progress?.done());
  const place = places.find(each => each.primary && each.key === key);
  const selection = place && documents.positionsIn(text).rangeOf(place.name);
  await connection.window.showDocument({
    uri: await platform.writeScratchFile(name, text),
    takeFocus: true,
    selection,
  });
}
