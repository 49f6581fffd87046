/** Reports what must be `Send` or `Sync` for the scaffolding, and certainly is not. */
import { getOrCreate } from '../../base/collections';
import type { Fix, RelatedLocation } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { InModule } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import type { ItemShape, Shape } from '../../rust/index/shapes';
import type { RustItem, RustTrait } from '../../rust/source/items';
import { SINGLE_THREADED_FEATURE } from '../../uniffi/rust-requirements';
import { quoted } from '../checks/context';
import { exampleCrate } from '../checks/examples';
import { declarationNote, noteAt, type BoundsScope, type Fault } from './fault';
import { sharedTypeFixes } from './field-fixes';
import { addSupertraitsFixes, spellBounds, traitObjectFixes } from './marker-fixes';
import { findObstacles, type Obstacle } from './obstacles';
import { SEND_AND_SYNC, type Marker } from './thread-facts';
import { mayExtend } from './traits';

const MAX_REPORTED_OBSTACLES = 5;

const TILL_UDL = 'namespace shop {};\n\ninterface Till {\n    u32 sales();\n};';

const tillRust = (type: string, read: string): string => `pub struct Till {
    sales: ${type}<u32>,
}

impl Till {
    pub fn sales(&self) -> u32 {
        *self.sales.${read}
    }
}`;

export const notSendSync: Rule = {
  code: 'rust-not-send-sync',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'A Rust type or trait must be `Send` or `Sync`, and is not.',
  explanation:
    'An object, a trait other than a callback interface, and an error that Rust throws must be ' +
    '`Send + Sync`, whether the UDL or a proc-macro exports it. The arguments and the result of ' +
    'an async function must be `Send`. The message names the field at fault, however deep it ' +
    'lies. Nothing is reported for a crate that names the feature ' +
    `\`${SINGLE_THREADED_FEATURE}\`.`,
  exampleVersion: '0.33',
  wrong: exampleCrate(TILL_UDL, tillRust('std::cell::RefCell', 'borrow()')),
  right: exampleCrate(TILL_UDL, tillRust('std::sync::Mutex', 'lock().unwrap()')),
};

/** With that feature UniFFI drops these bounds on WebAssembly, which may be the only target. */
function mayBeSingleThreaded({ project, conditions }: BoundsScope, type?: InModule): boolean {
  const manifests = [project.manifests?.own, project.manifests?.workspace];
  if (manifests.some(manifest => manifest?.text.includes(SINGLE_THREADED_FEATURE))) return true;
  const ofType = type ? [...type.item.conditions, ...type.module.conditions] : [];
  // Another crate may turn the feature on.
  return [...conditions, ...ofType].some(
    condition => condition.includes('wasm') && !condition.includes('not'),
  );
}

function describe(shape: Shape): string {
  if (shape.kind === 'std') return `\`${shape.name}\``;
  if (shape.kind === 'external') return `\`${shape.segments.at(-1) ?? ''}\``;
  if (shape.kind !== 'dyn') return 'a raw pointer';
  if (shape.written) return quoted(shape.written.item.text);
  return shape.inner.kind === 'item' ? `\`dyn ${shape.inner.item.name}\`` : 'a trait object';
}

function spellLack([first, second]: readonly Marker[]): string {
  return second ? `neither \`${first}\` nor \`${second}\`` : `not \`${first}\``;
}

function adviceFor({ shape, lacks, advice }: Obstacle): string {
  if (advice !== undefined) return advice;
  const isOwnTrait = shape.kind === 'dyn' && shape.inner.kind === 'item';
  return `Add \`${spellBounds(lacks)}\` to ${isOwnTrait ? 'that trait' : 'its bounds'}.`;
}

function explain(obstacle: Obstacle): string {
  const { shape, lacks, steps } = obstacle;
  const culprit = describe(shape);
  if (steps.length === 0) return `But ${culprit} is ${spellLack(lacks)}. ${adviceFor(obstacle)}`;
  const field = steps.map(step => step.label).join('.');
  const fact = `Its field \`${field}\` holds ${culprit}, which is ${spellLack(lacks)}.`;
  return `${fact} ${adviceFor(obstacle)}`;
}

function relatedTo({ shape, steps }: Obstacle): RelatedLocation[] {
  const fields = steps.map(({ owner, field: { type, name } }) =>
    noteAt(type, `The field \`${name}\` of \`${owner.item.name}\` has this type.`),
  );
  const trait = shape.kind === 'dyn' && shape.inner.kind === 'item' ? shape.inner.item : undefined;
  return [...fields.reverse(), ...(trait ? [declarationNote(trait)] : [])];
}

function fixesFor({ shape, lacks, steps }: Obstacle, index: RustIndex): Fix[] {
  if (shape.kind === 'dyn') return traitObjectFixes(index, shape, lacks);
  const step = steps.at(-1);
  return step ? sharedTypeFixes(index, step) : [];
}

interface Demand {
  readonly shape: Shape;
  readonly needs: readonly Marker[];
  /** The message's first sentence. */
  readonly reason: string;
  /** The type that the finding is for, if it is for one. */
  readonly own?: RustItem;
}

function obstacleFaults({ shape, needs, reason, own }: Demand, scope: BoundsScope): Fault[] {
  const isReportedElsewhere = (item: RustItem): boolean => item !== own && scope.isShared(item);
  const obstacles = findObstacles(scope.index, shape, needs, { isReportedElsewhere });
  return obstacles
    .slice(0, MAX_REPORTED_OBSTACLES)
    .map(obstacle => ({
      rule: notSendSync,
      message: `${reason} ${explain(obstacle)}`,
      related: relatedTo(obstacle),
      fixes: () => fixesFor(obstacle, scope.index),
    }));
}

/** Kept for each lookup of a type, so that a keystroke does not walk a sound one again. */
const verdicts = new WeakMap<Shape, boolean>();

const hasObstacle = (type: ItemShape, index: RustIndex): boolean =>
  getOrCreate(verdicts, type, () => findObstacles(index, type, SEND_AND_SYNC).length > 0);

/** `because` completes "… must be `Send + Sync`, because". */
export function sendAndSyncFaults(type: ItemShape, because: string, scope: BoundsScope): Fault[] {
  if (!hasObstacle(type, scope.index) || mayBeSingleThreaded(scope, type)) return [];
  const reason = `\`${type.item.name}\` must be \`Send + Sync\`, because ${because}.`;
  return obstacleFaults({ shape: type, needs: SEND_AND_SYNC, reason, own: type.item }, scope);
}

export const sharedObjectFaults = (type: ItemShape, scope: BoundsScope): Fault[] =>
  sendAndSyncFaults(type, 'foreign code may use it from any thread', scope);

export function sharedTraitFaults(trait: InModule<RustTrait>, scope: BoundsScope): Fault[] {
  const { index } = scope;
  const lacks = SEND_AND_SYNC.filter(marker => !mayExtend(index, trait, marker));
  if (lacks.length === 0 || mayBeSingleThreaded(scope, trait)) return [];
  const message =
    `The trait \`${trait.item.name}\` must be \`Send + Sync\`, because foreign code may use it ` +
    `from any thread. Add \`${spellBounds(lacks)}\` to its supertraits.`;
  const fixes = (): Fix[] => addSupertraitsFixes(index, trait, lacks);
  return [{ rule: notSendSync, message, related: [declarationNote(trait.item)], fixes }];
}

/** The future of an async function holds its arguments and its result. */
export function asyncValueFaults(shape: Shape, scope: BoundsScope): Fault[] {
  if (mayBeSingleThreaded(scope)) return [];
  const reason = 'This must be `Send`, because an async function may move between threads.';
  return obstacleFaults({ shape, needs: ['Send'], reason }, scope);
}
