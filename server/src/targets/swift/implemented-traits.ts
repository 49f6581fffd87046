/** An object's class adopts the protocol of each trait that it implements, and must match it. */
import { isCertain, resolveAs, type Api, type Method, type ObjectType, type Type } from '../../api';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import { isOptionOn } from '../../project/language-views';
import { SWIFT_ADOPTS_TRAITS_SINCE } from '../../uniffi/binding-changes';
import { generatedName } from '../naming';
import type { Fault } from './fault';

/**
 * The traits of the crate's own that the class adopts. Another crate's uniffi.toml may rename or
 * exclude the methods of its traits.
 */
export function adoptedTraits(api: Api, { implemented = [] }: ObjectType): ObjectType[] {
  if (api.version < SWIFT_ADOPTS_TRAITS_SINCE) return [];
  const isOwn = (type: Type): boolean => type.kind === 'named' && type.crate === undefined;
  return implemented
    .filter(isOwn)
    .flatMap(type => resolveAs(api, type, ['trait', 'foreign-trait', 'callback']) ?? []);
}

function methodsInSwift(api: Api, { members }: ObjectType): Method[] {
  const view = api.viewFor('swift');
  return members
    .filter(member => member.kind === 'method')
    .filter(method => !view.isExcluded(method));
}

function labelFaults(method: Method, required: Method, context: ApiCheckContext): Fault[] {
  const { api, project } = context;
  if (isOptionOn(project, 'swift', 'omit_argument_labels')) return [];
  return method.parameters.flatMap((parameter, index) => {
    const wanted = required.parameters[index];
    if (!wanted) return [];
    if (generatedName(api, 'swift', parameter) === generatedName(api, 'swift', wanted)) return [];
    const message =
      `In Swift an argument's name is part of its method's, so this does not implement ` +
      `${shown(required.key)}. Name it ${shown(api.viewFor('swift').nameOf(wanted))}, as the ` +
      'trait does.';
    return { anchor: parameter.origin.head(), message };
  });
}

export function unmetRequirements(type: ObjectType, context: ApiCheckContext): Fault[] {
  const { api } = context;
  const requirements = adoptedTraits(api, type).flatMap(trait => methodsInSwift(api, trait));
  if (requirements.length === 0 || type.isIncomplete) return [];
  const methods = methodsInSwift(api, type);
  return requirements.filter(isCertain).flatMap(required => {
    const name = generatedName(api, 'swift', required);
    const namesakes = methods.filter(method => generatedName(api, 'swift', method) === name);
    const [method, ...overloads] = namesakes;
    if (method)
      return overloads.length === 0 && isCertain(method)
        ? labelFaults(method, required, context)
        : [];
    if (api.isIncomplete) return [];
    const message =
      `In Swift ${shown(type.name)} must have every method of ${shown(required.parent.name)}, ` +
      `and it lacks ${shown(name)}. Export it from the \`impl\` under that name.`;
    return { anchor: type.origin.head(), message };
  });
}
