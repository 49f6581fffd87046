/** Reports the standard traits that errors, `[Traits]` and map keys need, and a type lacks. */
import type { Rule } from '../../diagnostics/rule';
import type { RustIndex } from '../../rust/index/rust-index';
import type { ItemShape } from '../../rust/index/shapes';
import {
  CALLBACK_ERRORS_NEED_FROM,
  THROWN_TYPES_BOUNDED_SINCE,
  THROWN_TYPES_NEED_ERROR,
} from '../../uniffi/rust-requirements';
import { isAvailable, shortVersion } from '../../uniffi/versions';
import { exampleCrate } from '../checks/examples';
import {
  fieldAgainstDerive,
  listTraits,
  missingTraitFixes,
  type NeededTrait,
} from './derive-fixes';
import { declarationNote, noteAt, type BoundsScope, type Fault } from './fault';
import type { DataType } from './obstacles';
import { sendAndSyncFaults } from './threads';
import { mayImplement } from './traits';

const PAY_UDL = `namespace shop {
    [Throws=PayError]
    void pay();
};

[Error]
enum PayError { "Declined" };`;
const PAY_RUST = `pub fn pay() -> Result<(), PayError> {
    Ok(())
}

#[derive(Debug)]
pub enum PayError {
    Declined,
}`;
const DISPLAY_RUST = `impl std::fmt::Display for PayError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("the card was declined")
    }
}`;

export const missingTrait: Rule = {
  code: 'rust-missing-trait',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A Rust type lacks a standard trait that the scaffolding needs.',
  explanation:
    'An error that Rust throws needs `Debug` and `Display`, and a flat error always needs ' +
    "`Display`. A map's key needs `Eq` and `Hash`. `[Traits]` and `#[uniffi::export(…)]` need " +
    'the traits that they name, with `PartialEq` for `Eq`. Nothing is reported where a macro may ' +
    'supply the trait.',
  exampleVersion: '0.33',
  wrong: exampleCrate(PAY_UDL, PAY_RUST),
  right: exampleCrate(PAY_UDL, `${PAY_RUST}\n\n${DISPLAY_RUST}`),
};

/** What Rust needs for each trait that can be exported. */
export const TRAIT_FOR_EXPORT: ReadonlyMap<string, NeededTrait> = new Map<string, NeededTrait>([
  ['Debug', 'Debug'],
  ['Display', 'Display'],
  ['Eq', 'PartialEq'],
  ['Hash', 'Hash'],
  ['Ord', 'Ord'],
]);

export interface TraitDemand {
  readonly type: DataType;
  readonly traits: readonly NeededTrait[];
  /** Completes "… must implement `Display`, because". */
  readonly because: string;
}

export function missingTraitFaults(index: RustIndex, demand: TraitDemand): Fault[] {
  const { type, traits, because } = demand;
  const missing = traits.filter(trait => !mayImplement(index, type, trait));
  if (missing.length === 0) return [];
  const [blocker] = missing.flatMap(trait => fieldAgainstDerive(index, type, trait) ?? []);
  const fact = `\`${type.item.name}\` must implement ${listTraits(missing)}, because ${because}.`;
  const hint = blocker ? ` Its field \`${blocker.label}\` rules out a derive.` : '';
  const related = [declarationNote(type.item)];
  if (blocker) related.push(noteAt(blocker.field.type, 'This type rules out a derive.'));
  const fixes = () => missingTraitFixes(index, type, missing);
  return [{ rule: missingTrait, message: fact + hint, related, fixes }];
}

/** For an error that a callback interface throws. */
export function callbackErrorFaults(type: DataType, { index, project }: BoundsScope): Fault[] {
  const { found, isUnreleased } = project.versionOrigin;
  if (isUnreleased || !isAvailable(CALLBACK_ERRORS_NEED_FROM, found)) return [];
  const isMentioned = [...index.files.values()].some(({ text }) =>
    text.includes('UnexpectedUniFFICallbackError'),
  );
  if (isMentioned && mayImplement(index, type, 'From')) return [];
  if (index.impls.mayHaveHiddenImpl(type, 'UnexpectedUniFFICallbackError')) return [];
  const optionalSince = shortVersion(CALLBACK_ERRORS_NEED_FROM.until);
  const message =
    `\`${type.item.name}\` must implement \`From<uniffi::UnexpectedUniFFICallbackError>\`, because ` +
    `a callback throws it. That is optional from UniFFI ${optionalSince}.`;
  return [{ rule: missingTrait, message, related: [declarationNote(type.item)] }];
}

/** For an error that Rust throws, in the function named `thrower`. */
export function thrownTypeFaults(
  type: ItemShape & DataType,
  thrower: string,
  scope: BoundsScope,
): Fault[] {
  const { found, isUnreleased } = scope.project.versionOrigin;
  if (found < THROWN_TYPES_BOUNDED_SINCE) return [];
  const traits: NeededTrait[] = ['Debug', 'Display'];
  if (isAvailable(THROWN_TYPES_NEED_ERROR, found) && !isUnreleased) traits.push('Error');
  const because = `\`${thrower}\` throws it`;
  return [
    ...missingTraitFaults(scope.index, { type, traits, because }),
    ...(scope.isShared(type.item) ? [] : sendAndSyncFaults(type, because, scope)),
  ];
}

export function flatErrorFaults(type: DataType, { index }: BoundsScope): Fault[] {
  if (mayImplement(index, type, 'ToString')) return [];
  const because = 'a flat error crosses as its message';
  return missingTraitFaults(index, { type, traits: ['Display'], because });
}
