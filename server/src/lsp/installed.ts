/** Decides which installed generators may run, from workspace trust and the user's settings. */
import { vsCodePolicy } from '../analysis';
import { valueAt } from '../base/tables';
import type { Session } from './session';

/** Call it once for a session. */
export function trackGeneratorPolicy(session: Session, onTrustChange: () => void): void {
  const { previews, files } = session.analysis;
  session.trust.onChange(() => {
    // The workspace's own values of restricted settings count only from now.
    session.editorSettings.didChange(undefined);
    onTrustChange();
  });

  previews.usePolicy(async path => {
    const level = await session.trust.level();
    if (level === 'other-client') return previews.userFilePolicy(path);
    const generators = valueAt(await session.settings(path), 'generators');
    return vsCodePolicy({ isTrusted: level === 'trusted', generators, folders: files.folders });
  });
}
