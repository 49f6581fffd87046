import type { Project } from '../project/project';
import { parseToml } from '../project/toml';
import { Model } from '../udl/model/model';
import { SyntaxTree } from '../udl/syntax/syntax-tree';
import type { Unit } from '../udl/workspace';
import type { Version } from '../uniffi/versions';

interface Difference {
  readonly version?: Version;
  readonly texts?: ReadonlyMap<string, string>;
}

function projectWith(project: Project, { version = project.version, texts }: Difference): Project {
  if (!texts || !project.config) return { ...project, version };
  const text = texts.get(project.config.path);
  return {
    ...project,
    version,
    config: text === undefined ? undefined : parseToml({ path: project.config.path, text }),
  };
}

/**
 * An interface at another UniFFI version, or with other texts, such as those of a commit. It has a model of its own, so
 * that checking it neither disturbs the editor's checks nor starts afresh on each edit.
 */
export class Variant {
  private model?: Model;
  private last?: { readonly original: Project; readonly project: Project };

  of(unit: Unit, difference: Difference): Unit {
    const { version, texts } = difference;
    if (version === undefined && !texts) return unit;
    if (texts || this.last?.original !== unit.project)
      this.last = { original: unit.project, project: projectWith(unit.project, difference) };
    const given = unit.model.files
      .filter(({ path }) => texts?.has(path))
      .map(({ path }) => ({ path, tree: SyntaxTree.parse(texts!.get(path)!) }));
    const model = (this.model ??= new Model());
    model.update(given.length > 0 ? given : unit.model.files);
    const { path, tree } = model.files[0]!;
    return { ...unit, path, tree, model, project: this.last.project };
  }
}
