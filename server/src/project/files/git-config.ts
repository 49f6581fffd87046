/** The two settings of git that bear on what it ignores. */
import { joinPath, parentOf } from '../../base/paths';
import type { Sources } from './sources';

export interface GitSettings {
  readonly excludesFile?: string;
  readonly ignoreCase: boolean;
}

/** Git's own limit, which also ends a file that includes itself. */
const MAX_INCLUDED_FILES = 10;

const SECTION = /^\s*\[([^\]]*)\](.*)$/;
const ASSIGNMENT = /^\s*([\w-]+)\s*(?:=(.*))?/;
const VALUE_PART = /"((?:[^"\\]|\\.)*)"|[#;].*|[^"#;]+/g;

/** A value without its quotes, escapes and comment. */
function unquoted(written: string): string {
  const parts = [...written.matchAll(VALUE_PART)].filter(([part]) => !/^[#;]/.test(part));
  const joined = parts.map(([part, quoted]) => quoted ?? part).join('');
  return joined.trim().replace(/\\(["\\])/g, '$1');
}

/** Each `section.key`, in small letters, with its value. */
function assignmentsIn(text: string): [string, string][] {
  const assignments: [string, string][] = [];
  let section = '';
  for (const line of text.split(/\r?\n/)) {
    const header = SECTION.exec(line);
    section = header?.[1]?.trim() ?? section;
    const [, key, value = 'true'] = ASSIGNMENT.exec(header?.[2] ?? line) ?? [];
    if (key !== undefined) assignments.push([`${section}.${key}`.toLowerCase(), unquoted(value)]);
  }
  return assignments;
}

function resolvePath(sources: Sources, folder: string, written: string): string {
  const home = sources.host.git?.home;
  const isFromHome = home !== undefined && written.startsWith('~/');
  return isFromHome ? joinPath(home, written.slice(2)) : joinPath(folder, written);
}

/**
 * The user's settings, then the repository's. `[include]` is followed, and `[includeIf]` is not.
 */
export async function readGitSettings(
  sources: Sources,
  { root, gitFolder }: { root: string; gitFolder: string },
): Promise<GitSettings> {
  const values = new Map<string, string>();
  let includes = 0;
  async function readFile(path: string): Promise<void> {
    const { text } = await sources.readSaved(path);
    for (const [key, value] of assignmentsIn(text)) {
      values.set(key, value);
      if (key === 'include.path' && ++includes <= MAX_INCLUDED_FILES) {
        await readFile(resolvePath(sources, parentOf(path) ?? root, value));
      }
    }
  }

  const user = sources.host.git;
  for (const path of [...(user?.configFiles ?? []), joinPath(gitFolder, 'config')]) {
    await readFile(path);
  }
  const ignoreCase = /^(?:true|yes|on|1)$/i.test(values.get('core.ignorecase') ?? '');
  const stated = values.get('core.excludesfile');
  if (stated === undefined) return { excludesFile: user?.defaultIgnoreFile, ignoreCase };
  if (stated === '') return { ignoreCase };
  return { excludesFile: resolvePath(sources, root, stated), ignoreCase };
}
