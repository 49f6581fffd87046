/** Finds a call that panics outside a tokio runtime, in a function or in those that it calls. */
import type { Location } from '../../base/ranges';
import { onlyMatch } from '../../rust/index/lookup';
import { hasKind, type InModule } from '../../rust/index/modules';
import { isExternal, isItem, type ExternalPath } from '../../rust/index/resolution';
import type { RustIndex } from '../../rust/index/rust-index';
import { firstArgumentOf, isStandard, UNKNOWN, type Shape } from '../../rust/index/shapes';
import type { RustFunction } from '../../rust/source/items';
import { TokenList } from '../../rust/source/skeleton/token-list';
import { wordSet } from '../../rust/words';
import { bodyCallsIn, type BodyCall } from './body-calls';

const MAX_CALL_DEPTH = 8;

const PANIC_WHEN_CALLED = wordSet(`
  runtime::Handle::current spawn task::spawn task::spawn_blocking
  time::interval time::interval_at time::sleep time::sleep_until time::timeout time::timeout_at`);

/** These only make a future, which could be handed to a runtime. */
const PANIC_WHEN_AWAITED = /^fs::(?:[a-z_]+|File::(?:create|open))$|^net::\w+::(?:bind|connect)$/;

/** A function with one of these words may see to its own runtime. */
const PROVIDES_RUNTIME = /\b(?:enter|try_current|block_on|Compat|compat)\b/;

/** A function, with what `Self` is in it. */
export interface Callee extends InModule<RustFunction> {
  readonly self?: Shape;
}

export interface TokioCall {
  /** Such as `tokio::time::sleep`. */
  readonly name: string;
  readonly location: Location;
  /** The calls that lead to it, outermost first. */
  readonly through: readonly BodyCall[];
}

function pathInTokio({ segments, extern }: ExternalPath): string | undefined {
  return extern?.dependency.packageName === 'tokio' ? segments.slice(1).join('::') : undefined;
}

const pointeeOf = (shape: Shape): Shape =>
  isStandard(shape, 'Arc', 'Box') ? firstArgumentOf(shape) : shape;

export class TokioSearch {
  private readonly answers = new Map<RustFunction, TokioCall | undefined>();
  private readonly usesTokio: boolean;

  constructor(private readonly index: RustIndex) {
    const dependencies = index.crates.flatMap(crate => crate.manifest.dependencies);
    this.usesTokio = dependencies.some(({ packageName }) => packageName === 'tokio');
  }

  findIn(callee: Callee, depth = 0): TokioCall | undefined {
    const { item } = callee;
    if (!this.usesTokio) return undefined;
    if (this.answers.has(item) || depth > MAX_CALL_DEPTH) return this.answers.get(item);
    // A function may call itself.
    this.answers.set(item, undefined);
    for (const call of this.callsIn(item)) {
      const found = this.follow(call, callee, depth);
      if (!found) continue;
      this.answers.set(item, found);
      return found;
    }
    return undefined;
  }

  private callsIn(item: RustFunction): BodyCall[] {
    if (item.isOpaque || item.isFromMacro || item.isConditional || !item.hasBody) return [];
    const text = this.index.textAt(item);
    const tokens = PROVIDES_RUNTIME.test(text) ? undefined : TokenList.of(text);
    return tokens ? bodyCallsIn(tokens, item) : [];
  }

  private follow(call: BodyCall, caller: Callee, depth: number): TokioCall | undefined {
    const name = call.isMethod ? undefined : this.panickingName(call, caller);
    if (name !== undefined) return { name: `tokio::${name}`, location: call.location, through: [] };
    const callee = call.isMethod ? this.methodFor(call, caller) : this.functionFor(call, caller);
    if (!callee || (callee.item.asyncKeyword && !call.isAwaited)) return undefined;
    const found = this.findIn(callee, depth + 1);
    return found && { ...found, through: [call, ...found.through] };
  }

  private panickingName({ names, isAwaited }: BodyCall, { module }: Callee): string | undefined {
    const { referents, unreadGlobs } = this.index.resolver.resolvePath(module, names, 'value');
    if (referents.length > 1) return undefined;
    const globbed = unreadGlobs.map(glob => ({ ...glob, segments: [...glob.segments, ...names] }));
    const candidates = referents.length === 1 ? referents.filter(isExternal) : globbed;
    const panics = (path: string): boolean => {
      // Behind a glob, any lower-case name would look like a function of `tokio::fs`.
      const isLazy = referents.length === 1 && PANIC_WHEN_AWAITED.test(path);
      return PANIC_WHEN_CALLED.has(path) || (isLazy && isAwaited);
    };
    return candidates.flatMap(path => pathInTokio(path) ?? []).find(panics);
  }

  private functionFor({ names }: BodyCall, { module, self = UNKNOWN }: Callee): Callee | undefined {
    const { resolver, shapes } = this.index;
    const { referents, isCertain } = resolver.resolvePath(module, names, 'value');
    const found = onlyMatch({ found: referents, isCertain });
    if (found && isItem(found) && hasKind(found, 'function')) return found;
    const typePath = names.slice(0, -1);
    if (typePath.length === 0) return undefined;
    const isOnSelf = typePath.join() === 'Self';
    const type = isOnSelf
      ? self
      : shapes.ofResolution(resolver.resolvePath(module, typePath, 'type'));
    return this.memberOf(type, names.at(-1) ?? '');
  }

  private methodFor({ names }: BodyCall, { self = UNKNOWN }: Callee): Callee | undefined {
    let receiver = self;
    for (const name of names.slice(1, -1)) {
      if (receiver.kind !== 'item' || !hasKind(receiver, 'struct')) return undefined;
      const field = receiver.item.fields.find(other => other.name === name && !other.isConditional);
      receiver = field ? pointeeOf(this.index.shapes.within(receiver, field.type)) : UNKNOWN;
    }
    return this.memberOf(receiver, names.at(-1) ?? '');
  }

  private memberOf(self: Shape, name: string): Callee | undefined {
    if (self.kind !== 'item' || hasKind(self, 'trait')) return undefined;
    const found = onlyMatch(
      this.index.methods.findMethod(self, { name, mayBeInScope: () => true }),
    );
    return found && { item: found.item, module: found.module, self };
  }
}
