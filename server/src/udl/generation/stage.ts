/** A UDL interface as the generator needs it, taken as it is. */
import { stemOf } from '../../base/paths';
import type { Submission } from '../../generators/builtin/safety-net';
import type { StagedCrate } from '../../generators/job';
import { joinedText } from '../fragments';
import type { Unit } from '../workspace';

export type Interface = Pick<Unit, 'path' | 'model' | 'project'>;

const MAX_NAME_LENGTH = 200;
const NOT_IN_CRATE_NAME = /\W/g;
const NOT_PRINTABLE_ASCII = /[^ -~]/g;

/** Names become folders and arguments inside the engine, which takes them as ASCII. */
const sanitize = (name: string, forbidden: RegExp): string =>
  name.replace(forbidden, '_').slice(0, MAX_NAME_LENGTH) || 'udl';

/** The file that has the namespace, else the first. */
function mainPathOf({ model, path }: Interface): string {
  const { namespace } = model;
  const file = namespace ? model.fileOf(namespace) : model.files[0];
  return file?.path ?? path;
}

/** A loose file is a crate named after its namespace. */
export function stageCrate(unit: Interface): StagedCrate {
  const { model, project } = unit;
  const namespace = model.namespace?.name?.text;
  const path = mainPathOf(unit);
  const isUntitled = !path.includes('/');
  const stem = isUntitled ? namespace : stemOf(path);
  return {
    name: sanitize(project.crate?.libName ?? namespace ?? '', NOT_IN_CRATE_NAME),
    namespace,
    stem: sanitize(stem ?? '', NOT_PRINTABLE_ASCII),
    udl: joinedText(model),
    config: project.config?.text,
  };
}

export const submissionOf = (unit: Unit): Submission => ({
  owner: unit.model,
  contents: unit.model.files.map(file => file.tree),
  version: unit.project.version,
  stage: () => stageCrate(unit),
});
