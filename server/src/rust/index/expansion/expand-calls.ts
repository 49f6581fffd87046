/** Expands the calls among a configured crate's items, until no further one can be. */
import { withThousands } from '../../../base/wording';
import { Budget, PASTE, type Failure, type Macro, type Outcome } from '../../macro-rules';
import type { Configuration } from '../../source/cfg';
import { configureBody } from '../../source/configure';
import type { RustParser } from '../../source/parser';
import type { Extern } from '../modules';
import { firstIncompletePart, type ModuleReader, type PendingCall } from '../read-modules';
import type { CachedCall, ExpansionCache, ParsedExpansion } from './cache';
import { cratePathFrom } from './crate-paths';
import { MacroFinder, type FoundMacro } from './find-macro';
import { isKnownHarmless, isUniffiCall } from './may-export';
import { relocate, underConditions } from './relocate';
import type { CallTree, MacroDefinition, MacroTables } from './scope';

/** For all the crates of an index together. */
const MAX_TOTAL_STEPS = 8_000_000;
/** Looking at a scope takes far less time than a step of an expansion does. */
const EFFORT_PER_STEP = 10;
/** A further round is needed only where an expansion defines what an earlier call needs. */
const MAX_ROUNDS = 32;

const OUT_OF_STEPS: Failure = {
  kind: 'limit',
  cause: `the library's macros take more than ${withThousands(MAX_TOTAL_STEPS)} steps to expand, which is this tool's limit`,
};
const SEVERAL_DEFINITIONS: Failure = {
  kind: 'unsupported',
  cause: 'a `cfg` that could not be decided chooses its definition',
};

/** What the expansions of one index share. */
export interface ExpansionWork {
  readonly parser: RustParser;
  readonly cache: ExpansionCache;
  readonly tables: MacroTables;
  /** Reads a dependency for its macros. False if it is not read now. */
  readonly readForMacros: (extern: Extern) => Promise<boolean>;
  steps: number;
}

/** A call whose expansion is not, or not wholly, in its module. */
export interface LeftCall {
  readonly pending: PendingCall;
  /** The macro's own name, which an import may have changed. */
  readonly name: string;
  readonly found?: FoundMacro;
  /** Absent if no definition was found. */
  readonly failure?: Failure;
}

const nameOf = ({ call }: PendingCall, found?: FoundMacro): string =>
  found?.definitions[0]?.item.name ?? found?.external?.segments.at(-1) ?? call.name;

function isPaste(pending: PendingCall, found: FoundMacro): boolean {
  const path = (found.external?.segments ?? pending.call.segments).join('::');
  return found.definitions.length === 0 && /(?:^|::)(?:paste|pastey?::item)$/.test(path);
}

/** UniFFI's macros, and other crates' well-known ones, stay calls even where they were read. */
function staysCall(pending: PendingCall, found: FoundMacro): boolean {
  const name = nameOf(pending, found);
  const definer = found.definitions[0]?.crate;
  const isOwn = definer?.isEditable === true && !definer.manifest.libName.startsWith('uniffi');
  if (isOwn || definer === pending.module.crate) return false;
  return isUniffiCall(pending.call, name) || isKnownHarmless(name);
}

function failureInParsing({ contents }: ParsedExpansion): Failure | undefined {
  if (contents.whyUnread) return { kind: 'limit', cause: `its expansion ${contents.whyUnread}` };
  if (!firstIncompletePart(contents.body)) return undefined;
  return { kind: 'invalid', cause: 'its expansion has a syntax error' };
}

class CallExpander {
  readonly left: LeftCall[] = [];
  /** The calls whose definitions the current round has not found. */
  private waiting: LeftCall[] = [];
  private hasProgressed = false;

  constructor(
    private readonly reader: ModuleReader,
    private readonly configuration: Configuration,
    private readonly work: ExpansionWork,
  ) {}

  async run(): Promise<void> {
    let calls = this.reader.takeCalls();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      await this.runRound(calls);
      calls = this.waiting.map(({ pending }) => pending);
      if (!this.hasProgressed) break;
    }
    for (const call of this.waiting) this.left.push(call);
  }

  /** In the order of the text, so that what an expansion defines is there for the calls below. */
  private async runRound(calls: readonly PendingCall[]): Promise<void> {
    this.waiting = [];
    this.hasProgressed = false;
    const finder = new MacroFinder(this.work.tables);
    const stack = calls.toReversed();
    for (let pending = stack.pop(); pending; pending = stack.pop()) {
      await this.work.parser.pause();
      await this.visit(pending, finder);
      for (const inner of this.reader.takeCalls().reverse()) stack.push(inner);
    }
  }

  private async visit(pending: PendingCall, finder: MacroFinder): Promise<void> {
    if (pending.context.origin?.tree.isAbandoned) return;
    if (this.work.steps > MAX_TOTAL_STEPS) {
      this.left.push({ pending, name: nameOf(pending), failure: OUT_OF_STEPS });
      return;
    }
    const found = finder.find(pending);
    this.work.steps += found.effort / EFFORT_PER_STEP;
    const call: LeftCall = { pending, name: nameOf(pending, found), found };
    const [definition] = found.definitions;
    if (isPaste(pending, found)) return this.expand(call, PASTE);
    if (staysCall(pending, found)) {
      this.waiting.push(call);
    } else if (!definition) {
      this.waiting.push(call);
      await this.readCandidates(found);
    } else if (found.definitions.some(other => other.item.text !== definition.item.text)) {
      this.left.push({ ...call, failure: SEVERAL_DEFINITIONS });
    } else {
      const macro = this.macroOf(definition);
      if (macro.ok) await this.expand(call, macro.value, definition);
      else this.left.push({ ...call, failure: macro.failure });
    }
  }

  private async readCandidates({ external, unreadGlobs }: FoundMacro): Promise<void> {
    for (const { extern } of external ? [external] : unreadGlobs) {
      if (extern && (await this.work.readForMacros(extern))) this.hasProgressed = true;
    }
  }

  private macroOf({ item, crate, parsed }: MacroDefinition): Outcome<Macro> {
    const definer = { id: crate.manifest.root, edition: Number(crate.inLibrary?.edition ?? 2021) };
    if (parsed) return parsed.macroAt(item.expandedStart ?? 0, definer);
    return this.work.cache.macroOf(item.text, definer);
  }

  private argumentsOf({ call, context }: PendingCall): CachedCall {
    const parsed = context.origin?.parsed;
    return parsed ? parsed.callAt(call.expandedStart ?? 0) : this.work.cache.callOf(call.text);
  }

  private async expand(left: LeftCall, macro: Macro, definition?: MacroDefinition): Promise<void> {
    const { call, module, context } = left.pending;
    const cached = this.argumentsOf(left.pending);
    const tree: CallTree = context.origin?.tree ?? {
      call,
      tokenPath: cached.path,
      budget: new Budget(),
      isAbandoned: false,
    };
    const { budget } = tree;
    const depth = context.origin?.depth ?? 0;
    const cratePath = cratePathFrom(module.crate);
    const stepsBefore = budget.spent;
    const outcome = await cached.expand(macro, { depth, budget, cratePath }, this.work.parser);
    this.work.steps += budget.spent - stepsBefore;

    const failure = outcome.ok ? failureInParsing(outcome.value) : outcome.failure;
    if (failure) this.left.push({ ...left, failure });
    if (failure?.kind === 'limit') tree.isAbandoned = true;
    if (!outcome.ok) return;

    const parsed = outcome.value;
    const relocated = relocate(parsed.contents.body, parsed.expansion, tree);
    const body = underConditions(configureBody(relocated, this.configuration), call.conditions);
    const origin = { tree, parsed, depth: depth + 1, definition };
    await this.reader.addExpansion(left.pending, body, origin);
    this.hasProgressed = true;
  }
}

/** Gives the calls that are left. The crate's dependencies must have been read. */
export async function expandCalls(
  reader: ModuleReader,
  configuration: Configuration,
  work: ExpansionWork,
): Promise<LeftCall[]> {
  const expander = new CallExpander(reader, configuration, work);
  await expander.run();
  return expander.left;
}
