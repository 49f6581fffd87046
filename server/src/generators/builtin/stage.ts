import { stemOf } from '../../base/paths';
import { joinedText } from '../../udl/fragments';
import type { Unit } from '../../udl/workspace';
import type { StagedCrate } from '../job';

/** These become folder names and arguments inside the engine, which takes them as ASCII. */
const plain = (name: string, odd: RegExp): string => name.replace(odd, '_').slice(0, 200) || 'udl';

/** An interface as the generator needs it. A loose file is a crate named after its namespace. */
export function stageCrate({ model, project }: Unit): StagedCrate {
  const namespace = model.namespace?.name?.text;
  const { path } = model.namespace ? model.fileOf(model.namespace) : model.files[0]!;
  const { config, crate } = project;
  return {
    name: plain(crate?.libName ?? namespace ?? '', /\W/g),
    namespace,
    stem: plain(path.includes('/') ? stemOf(path) : (namespace ?? ''), /[^ -~]/g),
    udl: joinedText(model),
    config: config?.text,
  };
}
