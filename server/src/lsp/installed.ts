/** Decides which installed generators may run, from workspace trust and the user's settings. */
import { vsCodePolicy } from '../analysis';
import { valueAt } from '../base/tables';
import type { Session } from './session';

/** Some editors let a repository set `initializationOptions`, so the claim alone is not enough. */
async function isOurExtension({ options, platform }: Session): Promise<boolean> {
  if (options.vscode !== true) return false;
  const programs = await platform.programs?.();
  return programs?.startedByExtension === true;
}

/** Call it once for a session. */
export function trackGeneratorPolicy(session: Session, onTrustChange: () => void): void {
  const { connection, options } = session;
  const { previews, files } = session.analysis;
  let isTrusted = options.trusted === true;
  connection.onNotification('udl/didChangeTrust', (params: unknown) => {
    isTrusted = valueAt(params, 'trusted') === true;
    // The workspace's own values of restricted settings count only from now.
    session.editorSettings.didChange(undefined);
    onTrustChange();
  });

  previews.usePolicy(async path => {
    if (!(await isOurExtension(session))) return previews.userFilePolicy(path);
    const generators = valueAt(await session.settings(path), 'generators');
    return vsCodePolicy({ isTrusted, generators, folders: files.folders });
  });
}
