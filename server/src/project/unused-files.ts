/** Finds positive evidence that no build reads a UDL file. Without it, a file counts as used. */
import { baseName } from '../base/paths';
import { buildScriptPathOf, type Crate } from './cargo/crate';
import type { Source } from './files/sources';
import type { Project } from './project';
import type { Workspace } from './workspace';

const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"/g;
/** As in Handlebars, Jinja, Liquid, EJS and shells. None can be a slip in UDL. */
const PLACEHOLDER = /\{\{[ \t]*[#/]?[\w-][^{};\n]{0,200}\}\}|\{%.{0,200}%\}|<%.{0,200}%>|\$\{\w+\}/;

const isTemplate = ({ text }: Source): boolean =>
  PLACEHOLDER.test(text.replace(COMMENTS_AND_STRINGS, ''));

async function buildScriptOf(
  workspace: Workspace,
  { manifests }: Project,
  crate: Crate,
): Promise<Source> {
  return workspace.sources.read(buildScriptPathOf(crate, manifests));
}

/**
 * The crate sets itself up with proc-macros, and nothing in it turns UDL into Rust or includes
 * that.
 */
function usesOnlyProcMacros(rust: readonly Source[], buildScript: Source): boolean {
  if (rust.some(source => source.fault)) return false;
  if (buildScript.fault && buildScript.fault.kind !== 'missing') return false;
  const code = rust.map(source => source.text.replace(/^\s*\/\/.*/gm, ''));
  return (
    code.some(text => /\bsetup_scaffolding\s*!/.test(text)) &&
    !code.some(text => /include_scaffolding|\.uniffi\.rs/.test(text)) &&
    !/scaffolding|udl/i.test(buildScript.text.replace(/^\s*\/\/.*/gm, ''))
  );
}

/** A sentence on why no build reads this file, or undefined if one may. */
export async function whyUnused(workspace: Workspace, path: string): Promise<string | undefined> {
  const source = await workspace.sources.read(path);
  const project = await workspace.project(path);
  const { crate, manifests } = project;
  if (!crate || !manifests || project.settings.fragments) return undefined;

  // The cheap signs come first, since nearly every file is in use.
  const buildScript = await buildScriptOf(workspace, project, crate);
  const isBuiltByName = buildScript.text.includes(`${baseName(path)}"`);
  if (isTemplate(source)) {
    const isBuilt = isBuiltByName && !baseName(path).includes('{');
    const { files } = await workspace.rustFilesOf(crate);
    return files.length > 0 && !isBuilt ? 'It is a template, with placeholders.' : undefined;
  }
  const library = await workspace.sources.read(crate.libPath);
  if (isBuiltByName || !library.text.includes('setup_scaffolding')) return undefined;

  const { files, isComplete } = await workspace.rustFilesOf(crate);
  const rust = await Promise.all(files.map(file => workspace.sources.read(file)));
  if (!isComplete || !usesOnlyProcMacros(rust, buildScript)) return undefined;
  const surveys = await workspace.surveys.around(manifests);
  if (surveys.some(survey => survey.mentionedUdlFiles.has(baseName(path)))) return undefined;
  return 'Its crate exports with proc-macros alone, and no build script names it.';
}
