/** Gathers code actions, and sends them in the form that the client understands. */
import {
  ErrorCodes,
  LSPErrorCodes,
  Range,
  ResponseError,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Command,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { isTable } from '../base/tables';
import { appliesEdits, unsupported } from './capabilities';
import { gated } from './edit-gate';
import { isRevisionPath } from './revision-paths';
import type { Session } from './session';

const APPLY_ACTION = 'udl.server.applyAction';
const KINDS = ['quickfix', 'refactor', 'source', 'source.fixAll.udl'];

/** Whether `only` names this kind, or one above it. */
export const namesKind = (only: readonly string[] | undefined, kind: string): boolean =>
  only?.some(wanted => `${kind}.`.startsWith(`${wanted}.`)) ?? false;

export const allowsKind = (only: readonly string[] | undefined, kind: string): boolean =>
  !only || only.includes('') || namesKind(only, kind);

/**
 * What finds an action again. Its edit is made anew when it is chosen, so none can be applied to a
 * later text.
 */
interface ActionAddress {
  readonly uri: string;
  readonly version: number | null;
  readonly range: Range;
  readonly only?: string[];
  readonly index: number;
  readonly title: string;
}

function isActionAddress(value: unknown): value is ActionAddress {
  return (
    isTable(value) &&
    typeof value.uri === 'string' &&
    Range.is(value.range) &&
    (value.only === undefined || Array.isArray(value.only)) &&
    typeof value.index === 'number'
  );
}

function actionsAt(
  session: Session,
  params: CodeActionParams,
  token: CancellationToken,
): Promise<CodeAction[]> {
  const { only } = params.context;
  const answer = session.handle<CodeActionParams, CodeAction[]>(async query => {
    if (isRevisionPath(query.path)) return [];
    const lists = await Promise.all(
      session.codeActions.map(provider => Promise.resolve(provider(query, only))),
    );
    const wanted = lists
      .flatMap(list => list ?? [])
      .filter(({ kind = '' }) => allowsKind(only, kind));
    return Promise.all(wanted.map(action => gated(session, action)));
  });
  return answer(params, token);
}

function versionOf({ documents }: Session, uri: string): number | null {
  return documents.versionOf(documents.pathOf(uri)) ?? null;
}

function asLiterals({ client }: Session, actions: readonly CodeAction[]): CodeAction[] {
  const { isPreferredSupport, disabledSupport } = client.textDocument?.codeAction ?? {};
  return actions
    .filter(action => disabledSupport || !action.disabled)
    .map(action => (isPreferredSupport ? action : { ...action, isPreferred: undefined }));
}

function asCommands(
  session: Session,
  actions: readonly CodeAction[],
  { textDocument: { uri }, range, context: { only } }: CodeActionParams,
): Command[] {
  const version = versionOf(session, uri);
  return actions.flatMap(({ title, edit, command }, index): Command[] => {
    if (!edit) return command ? [command] : [];
    if (!appliesEdits(session.client)) return [];
    const address: ActionAddress = { uri, version, range, only, index, title };
    return [{ title, command: APPLY_ACTION, arguments: [address] }];
  });
}

async function applyAction(
  session: Session,
  address: unknown,
  token: CancellationToken,
): Promise<void> {
  if (!isActionAddress(address))
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      `${APPLY_ACTION} takes the argument that came with the code action.`,
    );
  if (!appliesEdits(session.client)) throw unsupported('workspace/applyEdit');
  const { uri, version, range, only, index, title } = address;
  const params = { textDocument: { uri }, range, context: { diagnostics: [], only } };
  const action = (await actionsAt(session, params, token))[index];
  if (!action?.edit || action.title !== title || versionOf(session, uri) !== version)
    throw new ResponseError(
      LSPErrorCodes.RequestFailed,
      'The file has changed since this action was offered. Ask for it again.',
    );
  const { applied } = await session.connection.workspace.applyEdit({
    label: title,
    edit: action.edit,
  });
  if (!applied)
    throw new ResponseError(LSPErrorCodes.RequestFailed, 'The editor did not apply the edit.');
}

export function registerCodeActions(session: Session): ServerCapabilities {
  const takesLiterals = !!session.client.textDocument?.codeAction?.codeActionLiteralSupport;
  session.connection.onCodeAction(async (params, token) => {
    const actions = await actionsAt(session, params, token);
    return takesLiterals ? asLiterals(session, actions) : asCommands(session, actions, params);
  });
  if (takesLiterals) return { codeActionProvider: { codeActionKinds: KINDS } };
  session.commands.set(APPLY_ACTION, ([address], token) => applyAction(session, address, token));
  return { codeActionProvider: true };
}
