import type { Version } from '../../../uniffi/versions';
import { enumToInterfaceEdits, enumToInterfaceObstacle } from '../../model/enum-edits';
import { hasAttribute } from '../../syntax/queries';
import type { Definition } from '../../syntax/tree';
import type { Draft } from './refactoring';

export function enumToInterface(definition: Definition, version: Version): Draft {
  const offer = {
    title: `Convert to \`[${hasAttribute(definition, 'Error') ? 'Error' : 'Enum'}] interface\``,
    kind: 'rewrite',
  } as const;
  const obstacle = enumToInterfaceObstacle(definition, version);
  return obstacle ? { ...offer, obstacle } : { ...offer, edits: enumToInterfaceEdits(definition) };
}
