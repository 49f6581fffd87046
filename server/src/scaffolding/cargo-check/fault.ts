/** A fault that cargo has shown, at its place, and whether one of our own rules reports it too. */
import type { Location } from '../../base/ranges';
import type { Diagnostic, RelatedLocation } from '../../diagnostics/diagnostic';
import type { Group, Rule } from '../../diagnostics/rule';

/** An error of our own that starts in here is taken to be about the same fault. */
export interface Territory extends Location {
  readonly onlyGroup?: Group;
}

export interface CargoFault extends Location {
  readonly rule: Rule;
  readonly message: string;
  readonly related?: readonly RelatedLocation[];
  readonly territory: readonly Territory[];
  /** It concerns how the crate sets up UniFFI, so all of that is its territory too. */
  readonly isAboutWiring?: boolean;
}

export const wholeFile = (path: string): Location => ({ path, start: 0, end: Infinity });

/** The other groups are about the bindings, which cargo does not build. */
const GROUPS_OF_THE_BUILD: readonly Group[] = ['udl', 'rust', 'config'];

type OwnFinding = Location & Pick<Diagnostic, 'group' | 'severity'>;

export function isReportedBy(territory: readonly Territory[], own: OwnFinding): boolean {
  if (own.severity !== 'error' || !GROUPS_OF_THE_BUILD.includes(own.group)) return false;
  return territory.some(
    ({ path, start, end, onlyGroup = own.group }) =>
      path === own.path && start <= own.start && own.start < end && onlyGroup === own.group,
  );
}
