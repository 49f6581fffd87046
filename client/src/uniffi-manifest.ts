/**
 * Decides whether a file is worth starting the server for. This runs in every Rust project, so it
 * only looks at the text of manifests. The server reads them as cargo does.
 */
import { ancestorsOf, joinPath } from '../../server/src/base/paths';

/** Gives undefined for a file that cannot be read. */
export type ReadText = (path: string) => Promise<string | undefined>;

/** As in `uniffi = "0.31"`, `uniffi.workspace = true` and `[dependencies.uniffi]`. */
const UNIFFI_AS_KEY = /(?:^|[\s.{,])["']?uniffi(?:_macros|_build)?["']?[ \t]*[=.\]]/m;
const UNIFFI_RENAMED = /\bpackage["']?[ \t]*=[ \t]*["']uniffi(?:_macros|_build)?["']/;
const INHERITS = /\bworkspace["']?[ \t]*=[ \t]*true/;
const STATED_WORKSPACE = /^[ \t]*workspace[ \t]*=[ \t]*["']([^"'\n]+)["']/m;
const STRING_OR_COMMENT = /"[^"\n]*"|'[^'\n]*'|#.*/g;

/** A string with a space in it is prose, such as a description, or a `cfg`. */
const isProse = (token: string): boolean => token.startsWith('#') || token.includes(' ');

const withoutProse = (manifest: string): string =>
  manifest.replace(STRING_OR_COMMENT, token => (isProse(token) ? '' : token));

function namesUniffi(manifest: string): boolean {
  const code = withoutProse(manifest);
  return UNIFFI_AS_KEY.test(code) || UNIFFI_RENAMED.test(code);
}

const manifestIn = (folder: string): string => joinPath(folder, 'Cargo.toml');

/** A member that inherits UniFFI under its own name has that name in its own manifest too. */
async function mayInheritRenamedUniffi(
  folder: string,
  manifest: string,
  read: ReadText,
): Promise<boolean> {
  if (!INHERITS.test(manifest)) return false;
  const statedRoot = STATED_WORKSPACE.exec(manifest)?.[1];
  const roots = statedRoot === undefined ? ancestorsOf(folder) : [joinPath(folder, statedRoot)];
  for (const root of roots) {
    const text = await read(manifestIn(root));
    if (text !== undefined && UNIFFI_RENAMED.test(withoutProse(text))) return true;
  }
  return false;
}

export async function isGovernedByUniffiManifest(path: string, read: ReadText): Promise<boolean> {
  for (const folder of ancestorsOf(path)) {
    const manifest = await read(manifestIn(folder));
    if (manifest === undefined) continue;
    return namesUniffi(manifest) || mayInheritRenamedUniffi(folder, manifest, read);
  }
  return false;
}
