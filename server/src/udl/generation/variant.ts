/** An interface at another UniFFI version, or with other texts, such as those of a commit. */
import type { Overrides } from '../../preview/source';
import type { Project } from '../../project/project';
import { parseToml } from '../../project/toml';
import { Model, type UdlFile } from '../model/model';
import { SyntaxTree } from '../syntax/syntax-tree';
import type { Unit } from '../workspace';

function projectWith(project: Project, { version = project.version, texts }: Overrides): Project {
  if (!texts || !project.config) return { ...project, version };
  const { path } = project.config;
  const text = texts.get(path);
  const config = text === undefined ? undefined : parseToml({ path, text });
  return { ...project, version, config };
}

/** A file that has no text among these does not exist, unless none has. */
function filesWith(files: readonly UdlFile[], { texts }: Overrides): readonly UdlFile[] {
  const given = files.flatMap(({ path }) => {
    const text = texts?.get(path);
    return text === undefined ? [] : [{ path, tree: SyntaxTree.parse(text) }];
  });
  return given.length > 0 ? given : files;
}

/**
 * It has a model of its own, so that checking it neither disturbs the editor's checks nor starts
 * afresh on each edit. Use one for one version only.
 */
export class Variant {
  private readonly model = new Model();
  private projects?: { readonly original: Project; readonly overridden: Project };

  of(unit: Unit, overrides: Overrides): Unit {
    const { model } = this;
    const original = unit.project;
    // The checker keeps its findings only while the project is the same object.
    if (overrides.texts || this.projects?.original !== original)
      this.projects = { original, overridden: projectWith(original, overrides) };
    model.update(filesWith(unit.model.files, overrides));
    const { path, tree } = model.files[0] ?? unit;
    return { ...unit, path, tree, model, project: this.projects.overridden };
  }
}
