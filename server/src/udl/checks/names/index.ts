/** Names that are taken twice, or that UniFFI keeps for itself. */
import type { Definition } from '../../syntax/tree';
import type { Check, CheckContext } from '../check';
import { checkMemberNames } from './members';
import { duplicateName, repeatedDeclaration, reservedName, traitConstructor } from './rules';
import { checkFunctionName, checkTypeName } from './top-level';

function checkFunctionNames(namespace: Definition, context: CheckContext): void {
  for (const member of namespace.members) {
    if (member.kind !== 'function' || !member.name || member.hasSyntaxError) continue;
    checkFunctionName(member, member.name, context);
  }
}

export const nameCheck: Check = {
  rules: [duplicateName, reservedName, traitConstructor, repeatedDeclaration],
  definition(definition, context) {
    const { kind, name } = definition;
    if (kind === 'namespace') return checkFunctionNames(definition, context);
    if (name) checkTypeName(definition, name, context);
    if (kind === 'interface' || kind === 'callback') checkMemberNames(definition, context);
  },
};
