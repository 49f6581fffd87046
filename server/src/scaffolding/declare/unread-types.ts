/** The empty forms for a type of a crate whose source is not on this machine. */
import type { Fix } from '../../diagnostics/diagnostic';
import { newTypeFixes, type NewKind, type TypeUse } from '../../udl/checks/types/declaration-fixes';
import { locateEdits } from '../../udl/model/edits';
import {
  REMOTE_TRAITS_MARKED_SINCE,
  REMOTE_TYPES_MARKED_SINCE,
} from '../../uniffi/rust-requirements';
import type { DeclareContext, Passing } from './context';
import { usesInUdl } from './uses';

const KINDS_BY_PASSING: Partial<Record<Passing, readonly NewKind[]>> = {
  value: ['dictionary', 'enum', 'error'],
  arc: ['interface'],
  'arc-dyn': ['trait'],
  'box-dyn': ['callback interface'],
};

/** The unread crate that has a name. Behind a glob, a name that stands once may be a typo. */
function unreadCrateOf(
  name: string,
  useCount: number,
  { scope }: DeclareContext,
): string | undefined {
  const shape = scope.shapeOf(name);
  if (shape.kind === 'external') return shape.segments[0];
  const { referents, unreadGlobs } = scope.resolve(name, 'type');
  const [glob] = unreadGlobs.filter(({ extern }) => extern);
  const isMeant = useCount > 1 || scope.names.includes(name);
  return referents.length === 0 && isMeant ? glob?.extern?.dependency.name : undefined;
}

/** None for any other type. */
export function unreadTypeFixes(use: TypeUse, context: DeclareContext): Fix[] {
  const { model, scope, version } = context;
  const name = use.name.text;
  const uses = usesInUdl({ name, shape: scope.shapeOf(name) }, context);
  const crate = unreadCrateOf(name, uses.length, context);
  if (crate === undefined) return [];
  const passing = uses.find(other => other.passing && other.passing !== 'borrowed')?.passing;
  const isRemote = (kind: NewKind): boolean =>
    kind !== 'callback interface' &&
    version >= (kind === 'trait' ? REMOTE_TRAITS_MARKED_SINCE : REMOTE_TYPES_MARKED_SINCE);
  const isThrown = uses.some(other => other.isThrown);
  const kinds = passing && KINDS_BY_PASSING[passing];
  return newTypeFixes(model, { ...use, isThrown }, { kinds, isRemote }).map(fix => ({
    ...fix,
    title: `${fix.title} (the source of \`${crate}\` was not found)`,
    edits: locateEdits(model, fix.edits),
  }));
}
