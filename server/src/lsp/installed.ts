import { valueAt } from '../base/tables';
import { userFilePolicy, vsCodePolicy, type GeneratorPolicy } from '../generators/installed/policy';
import type { Session } from './session';

/** Follows the workspace's trust, and gives what may be run for a file. Call it once for a session. */
export function trackGeneratorPolicy(
  session: Session,
  onTrustChange?: () => void,
): (path: string) => Promise<GeneratorPolicy> {
  const { connection, options, platform } = session;
  let trusted = options.trusted === true;
  connection.onNotification('udl/didChangeTrust', (params: unknown) => {
    trusted = valueAt(params, 'trusted') === true;
    // The workspace's own values of restricted settings count only from now.
    session.editorSettings.didChange(undefined);
    onTrustChange?.();
  });

  return async path => {
    // Some editors let a repository set `initializationOptions`, so the claim to be our extension is not enough.
    const isExtension =
      options.vscode === true && (await platform.programs?.())?.startedByExtension;
    if (!isExtension) return userFilePolicy(platform, path);
    const generators = valueAt(await session.settings(path), 'generators');
    return vsCodePolicy(trusted, generators, session.analysis.workspace.folders);
  };
}
