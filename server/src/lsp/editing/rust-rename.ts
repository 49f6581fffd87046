/** Gets the Rust half of a rename from the editor, which asks its Rust rename provider. */
import type { CancellationToken, TextEdit } from 'vscode-languageserver';
import { isGeneratedRust, isScaffoldingFile, type RustRenameRequest } from '../../analysis';
import type { FileEdit } from '../../base/edits';
import { baseName } from '../../base/paths';
import { valueAt } from '../../base/tables';
import type { Session } from '../session';
import { RENAME_RUST, type RenameRustParams, type RenameRustResult } from './rust-rename-protocol';

export type ProviderOutcome =
  | { readonly edits: readonly FileEdit[]; readonly notes: readonly string[] }
  | { readonly refusal: string };

export async function renamesRust(session: Session, udlPath: string): Promise<boolean> {
  if (session.options.renamesRust !== true) return false;
  return valueAt(await session.settings(udlPath), 'rust', 'rename') !== false;
}

/** What rust-analyzer and VS Code say of a name that is not loaded, or is not compiled. */
const UNKNOWN_NAME = /^(?:No references found|No result|file not found|waiting for)/i;

function refusalMessage({ oldName }: RustRenameRequest, reason: string): string {
  const cause = UNKNOWN_NAME.test(reason)
    ? `rust-analyzer does not know \`${oldName}\`. It may still be loading, or not build that code.`
    : `The Rust cannot be renamed: ${reason.replace(/\.$/, '')}.`;
  return `Nothing was renamed. ${cause} To rename only the UDL, turn off udl.rust.rename.`;
}

async function toFileEdits(
  { analysis, documents }: Session,
  path: string,
  edits: readonly TextEdit[],
): Promise<FileEdit[]> {
  await analysis.files.read(path);
  const positions = documents.positions(path);
  return edits.map(({ range, newText }) => ({
    path,
    ...positions.offsetsOf(range),
    text: newText,
  }));
}

function generatedCodeNotes({ oldName }: RustRenameRequest, paths: readonly string[]): string[] {
  const others = paths.filter(path => isGeneratedRust(path) && !isScaffoldingFile(path));
  if (others.length === 0) return [];
  const files = [...new Set(others.map(baseName))].join(', ');
  return [`A build script writes \`${oldName}\` into ${files}. Rename it in that script's input.`];
}

/** Undefined if the editor has no provider. */
export async function askRustProvider(
  session: Session,
  request: RustRenameRequest,
  token: CancellationToken,
): Promise<ProviderOutcome | undefined> {
  const { connection, documents } = session;
  const names = request.names
    .map(name => documents.locationOf(name))
    .map(({ uri, range }) => ({ uri, position: range.start }));
  const params: RenameRustParams = { names, newName: request.newName };
  const answers = await connection.sendRequest<RenameRustResult>(RENAME_RUST, params, token);
  if (!answers) return undefined;

  // Of several declarations, the provider knows only those that its build compiles.
  const reasons = answers.flatMap(answer => ('refusal' in answer ? answer.refusal : []));
  const allRefused = reasons.length === answers.length;
  const reason =
    reasons.find(text => !UNKNOWN_NAME.test(text)) ?? (allRefused ? reasons[0] : undefined);
  if (reason !== undefined) return { refusal: refusalMessage(request, reason) };

  const files = answers
    .flatMap(answer => ('changes' in answer ? Object.entries(answer.changes) : []))
    .map(([uri, edits]) => ({ path: documents.pathOf(uri), edits }));
  const written = files.filter(({ path }) => !isGeneratedRust(path));
  const edits = await Promise.all(written.map(file => toFileEdits(session, file.path, file.edits)));
  const paths = files.map(file => file.path);
  return { edits: edits.flat(), notes: generatedCodeNotes(request, paths) };
}
