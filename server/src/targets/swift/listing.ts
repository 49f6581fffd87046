/** How generated Swift is condensed into its API. */
import type { NonEmpty } from '../../base/collections';
import { textIn } from '../shared/outline/declaration';
import {
  isAdded,
  isType,
  withMembersWhere,
  withoutStandardDocs,
  type Listing,
} from '../shared/outline/listing';
import { mergeTwins } from '../shared/outline/merging';

/** What only fulfils a conformance in the head, unless Rust implements it. */
const USUAL_MEMBERS: ReadonlySet<string> = new Set(['==', 'hash', 'errorDescription']);

function isUsual(member: Listing): boolean {
  const { declaration, name } = member;
  if (!isAdded(member) || !USUAL_MEMBERS.has(name)) return false;
  return !textIn(declaration.file, declaration).includes('rustCall');
}

const isExtension = ({ declaration }: Listing): boolean => declaration.kind === 'extension';

function conformancesOf({ afterName }: Listing): string[] {
  const [, list] = afterName.split(':');
  return list?.split(',').map(name => name.trim()) ?? [];
}

function withExtensions(type: Listing, extensions: readonly Listing[]): Listing {
  const parts = [type, ...extensions];
  const conformances = [...new Set(parts.flatMap(conformancesOf))];
  const backtick = type.afterName.startsWith('`') ? '`' : '';
  const list = conformances.length > 0 ? `: ${conformances.join(', ')}` : '';
  const members = parts.flatMap(part => part.members).map(markedIfComputed);
  return { ...type, afterName: backtick + list, members };
}

/** Without its body, a computed property would read as one that can be set. */
function markedIfComputed(member: Listing): Listing {
  const { kind, hasBody } = member.declaration;
  const isComputed = kind === 'property' && hasBody;
  return isComputed ? { ...member, afterName: `${member.afterName} { get }` } : member;
}

const hasDefaults = ({ parameters }: Listing): boolean =>
  parameters.some(parameter => parameter.afterName.includes(' = '));

/** A protocol cannot have defaults, so only callers of its class may leave them out. */
const mergeMethod = (own: Listing, inTwin: Listing): Listing | undefined =>
  hasDefaults(inTwin) && !hasDefaults(own) ? undefined : own;

export function condenseSwift([main, ...others]: NonEmpty<Listing>): Listing[] {
  if (!isType(main)) return [withoutStandardDocs(main), ...others];
  const whole = withExtensions(main, others.filter(isExtension));
  const twins = others.filter(isType).map(twin => withExtensions(twin, []));
  const withoutUsual = (type: Listing): Listing =>
    withMembersWhere(type, member => !isUsual(member));
  const style = { interfaceWord: 'protocol', mergeMethod };
  return mergeTwins(withoutUsual(whole), twins.map(withoutUsual), style);
}
