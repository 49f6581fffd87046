/** What drafting reads, and how it asks for a type's name. */
import type { Source } from '../../project/files/sources';
import type { Project } from '../../project/project';
import type { Model } from '../../udl/model/model';
import type { Neighbour } from '../../udl/workspace';
import type { Version } from '../../uniffi/versions';
import type { TypeKind } from './drafts';
import type { Habits } from './habits';
import type { Scope } from './scope';

/** An older project is checked as the oldest supported release, but must build with its own. */
export const versionToWriteFor = ({ version, versionOrigin }: Project): Version =>
  Math.min(version, versionOrigin.found);

/** Good until the next `await`, like a unit. */
export interface DeclareContext {
  readonly scope: Scope;
  readonly model: Model;
  readonly version: Version;
  readonly neighbours: readonly Neighbour[];
  readonly siblings: readonly Source[];
  readonly habits: Habits;
}

/** `T`, `&T`, `Arc<T>`, `Arc<dyn T>` or `Box<dyn T>`. */
export type Passing = 'value' | 'borrowed' | 'arc' | 'arc-dyn' | 'box-dyn';

/** One place in which a type stands. */
export interface Use {
  /** Undefined where it is not known. */
  readonly passing?: Passing;
  readonly isThrown?: boolean;
  /** Foreign code makes the value. */
  readonly entersRust?: boolean;
  /** Rust hands the value out. */
  readonly leavesRust?: boolean;
  /** Who makes the value as a rule. Undefined for a field, and where it is not known. */
  readonly maker?: 'rust' | 'foreign-code';
  /** What holds it cannot be declared without it, so it is worth reading another crate for. */
  readonly isEssential?: boolean;
}

/** A type that the UDL has, or is about to get. */
export interface KnownType {
  readonly name: string;
  /** Undefined for `[External] typedef extern`, which is a record or an enum. */
  readonly kind: TypeKind | undefined;
  readonly isThrowable: boolean;
  readonly isFlatError: boolean;
}

const KINDS_BY_PASSING: Readonly<Record<Passing, readonly TypeKind[]>> = {
  value: ['record', 'enum', 'custom'],
  borrowed: ['record', 'enum', 'custom', 'object'],
  arc: ['object'],
  'arc-dyn': ['trait', 'foreign-trait'],
  'box-dyn': ['callback'],
};

export const canBePassed = (kind: TypeKind | undefined, passing: Passing | undefined): boolean =>
  passing === undefined || KINDS_BY_PASSING[passing].includes(kind ?? 'record');
