/** Reports what must be `Send` or `Sync` for the scaffolding, and certainly is not. */
import { getOrCreate } from '../../base/collections';
import type { Rule } from '../../diagnostics/rule';
import type { InModule } from '../../rust/index/modules';
import type { ItemShape, Shape } from '../../rust/index/shapes';
import type { RustItem, RustTrait } from '../../rust/source/items';
import type { Details, FixDraft } from '../../udl/checks/check';
import { categoryOf } from '../../udl/model/categories';
import { hasAttribute, headOf, isCallable } from '../../udl/syntax/queries';
import type { Definition, Span } from '../../udl/syntax/tree';
import { SINGLE_THREADED_FEATURE } from '../../uniffi/rust-requirements';
import { declaredHere, quoted, type RustContext } from '../checks/context';
import { exampleCrate } from '../checks/examples';
import { shapeOfItem } from '../contract';
import { rustTypeOf } from '../counterparts';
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
    'An interface, a `[Trait]` interface and an error that Rust throws must be `Send + Sync`. The ' +
    'arguments and the result of an `[Async]` function must be `Send`. The message names the ' +
    'field at fault, however deep it lies. Nothing is reported for a crate that names the ' +
    `feature \`${SINGLE_THREADED_FEATURE}\`.`,
  exampleVersion: '0.33',
  wrong: exampleCrate(TILL_UDL, tillRust('std::cell::RefCell', 'borrow()')),
  right: exampleCrate(TILL_UDL, tillRust('std::sync::Mutex', 'lock().unwrap()')),
};

/** With that feature UniFFI drops these bounds on WebAssembly, which may be the only target. */
function mayBeSingleThreaded({ project, rust }: RustContext, type?: InModule): boolean {
  const manifests = [project.manifests?.own, project.manifests?.workspace];
  if (manifests.some(manifest => manifest?.text.includes(SINGLE_THREADED_FEATURE))) return true;
  const conditions = [rust.include, type].flatMap(part =>
    part ? [...part.item.conditions, ...part.module.conditions] : [],
  );
  // Another crate may turn the feature on.
  return conditions.some(condition => condition.includes('wasm') && !condition.includes('not'));
}

function isInterfaceOfUdl(item: RustItem, { model, rust }: RustContext): boolean {
  const definition = model.type(item.name);
  if (!definition || rustTypeOf(rust, definition)?.item !== item) return false;
  return ['object', 'trait', 'foreign-trait'].includes(categoryOf(definition));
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

function relatedTo({ shape, steps }: Obstacle): Details['related'] {
  const fields = steps.map(({ owner, field: { type, name } }) => ({
    at: { path: type.path, start: type.start, end: type.end },
    message: `The field \`${name}\` of \`${owner.item.name}\` has this type.`,
  }));
  const trait = shape.kind === 'dyn' && shape.inner.kind === 'item' ? shape.inner.item : undefined;
  return [...fields.reverse(), ...((trait && declaredHere(trait)) ?? [])];
}

function fixesFor({ shape, lacks, steps }: Obstacle, { rust }: RustContext): FixDraft[] {
  if (shape.kind === 'dyn') return traitObjectFixes(rust.index, shape, lacks);
  const step = steps.at(-1);
  return step ? sharedTypeFixes(rust.index, step) : [];
}

interface Demand {
  readonly shape: Shape;
  readonly needs: readonly Marker[];
  readonly span: Span;
  /** The message's first sentence. */
  readonly reason: string;
  /** The interface that the finding is for, if it is for one. */
  readonly own?: RustItem;
}

function reportObstacles({ shape, needs, span, reason, own }: Demand, context: RustContext): void {
  const isReportedElsewhere = (item: RustItem): boolean =>
    item !== own && isInterfaceOfUdl(item, context);
  const obstacles = findObstacles(context.rust.index, shape, needs, { isReportedElsewhere });
  for (const obstacle of obstacles.slice(0, MAX_REPORTED_OBSTACLES)) {
    context.report(notSendSync, span, `${reason} ${explain(obstacle)}`, {
      related: relatedTo(obstacle),
      fixes: () => fixesFor(obstacle, context),
    });
  }
}

/** Kept for each lookup of a type, so that a keystroke does not walk a sound one again. */
const verdicts = new WeakMap<Shape, boolean>();

const hasObstacle = (type: ItemShape, { rust }: RustContext): boolean =>
  getOrCreate(verdicts, type, () => findObstacles(rust.index, type, SEND_AND_SYNC).length > 0);

/** `because` completes "… must be `Send + Sync`, because". */
export function checkSendAndSync(
  definition: Definition,
  type: ItemShape,
  because: string,
  context: RustContext,
): void {
  if (!hasObstacle(type, context) || mayBeSingleThreaded(context, type)) return;
  const reason = `\`${type.item.name}\` must be \`Send + Sync\`, because ${because}.`;
  const span = headOf(definition);
  reportObstacles({ shape: type, needs: SEND_AND_SYNC, span, reason, own: type.item }, context);
}

export function checkTraitIsSendAndSync(
  definition: Definition,
  trait: InModule<RustTrait>,
  context: RustContext,
): void {
  const { index } = context.rust;
  const lacks = SEND_AND_SYNC.filter(marker => !mayExtend(index, trait, marker));
  if (lacks.length === 0 || mayBeSingleThreaded(context, trait)) return;
  const message =
    `The trait \`${trait.item.name}\` must be \`Send + Sync\`, because foreign code may use it ` +
    `from any thread. Add \`${spellBounds(lacks)}\` to its supertraits.`;
  context.report(notSendSync, headOf(definition), message, {
    related: declaredHere(trait.item),
    fixes: () => addSupertraitsFixes(index, trait, lacks),
  });
}

/** The future of an `[Async]` function holds its arguments and its result. */
export function checkAsyncValues(definition: Definition, context: RustContext): void {
  // The scaffolding of a callback interface ignores `[Async]`.
  if (definition.kind === 'callback') return;
  const callables = definition.members.filter(
    member => isCallable(member) && !member.hasSyntaxError && hasAttribute(member, 'Async'),
  );
  if (callables.length === 0 || mayBeSingleThreaded(context)) return;
  const reason = 'This must be `Send`, because an `[Async]` function may move between threads.';
  for (const item of callables.flatMap(callable => [callable, ...callable.arguments])) {
    if (!item.type) continue;
    const shape = context.rust.resolveNames(shapeOfItem(context.model, item));
    reportObstacles({ shape, needs: ['Send'], span: item.type, reason }, context);
  }
}
