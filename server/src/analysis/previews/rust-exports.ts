/** Whether a crate exports anything with proc-macros. */
import type { Project } from '../../project/project';
import type { Workspace } from '../../project/workspace';
import type { LinkedCrate } from '../../scaffolding/whole-library';

const USES_MACROS = /\buniffi\s*::\s*(?!include_scaffolding\b|deps\b)/;

/** A `custom_type!` for one of the UDL's custom types only gives its conversions. */
export function exportsFromRust({ exports, udl }: LinkedCrate): boolean {
  const declared = new Set(udl?.summary.types.map(type => type.name));
  return exports.items.some(item => item.kind !== 'custom' || !declared.has(item.name));
}

/** From the text of its own files, without parsing. It misses what another crate's macro writes. */
export async function seemsToUseMacros(workspace: Workspace, project: Project): Promise<boolean> {
  const { crate, settings } = project;
  if (!crate) return false;
  if (settings.exportAttributes?.length) return true;
  const { files } = await workspace.rustFilesOf(crate);
  for (const path of files) {
    const { text } = await workspace.sources.read(path);
    if (USES_MACROS.test(text)) return true;
  }
  return false;
}
