/** Keeps expansions by their text, so that an edit elsewhere neither expands nor parses again. */
import { getOrCreate } from '../../../base/collections';
import {
  defineMacro,
  expand,
  readGroup,
  type DefiningCrate,
  type Expansion,
  type ExpansionContext,
  type Group,
  type Macro,
  type Outcome,
} from '../../macro-rules';
import type { Contents, RustParser } from '../../source/parser';

/** Holds what the current reading or the one before has used. */
class RecentMap<Value> {
  private current = new Map<string, Value>();
  private previous = new Map<string, Value>();

  get(key: string, create: () => Value): Value {
    return getOrCreate(this.current, key, () => this.previous.get(key) ?? create());
  }

  startReading(): void {
    this.previous = this.current;
    this.current = new Map();
  }
}

const defineFrom = (body: Outcome<Group>, crate: DefiningCrate): Outcome<Macro> =>
  body.ok ? defineMacro(body.value, crate) : body;

/** An expansion's items, with offsets into its own text. */
export class ParsedExpansion {
  private readonly calls = new Map<number, CachedCall>();
  private readonly macros = new Map<string, Outcome<Macro>>();

  constructor(
    readonly expansion: Expansion,
    readonly contents: Contents,
  ) {}

  callAt(offset: number): CachedCall {
    return getOrCreate(this.calls, offset, () => new CachedCall(this.groupAfter(offset)));
  }

  macroAt(offset: number, crate: DefiningCrate): Outcome<Macro> {
    const key = `${offset} ${crate.edition} ${crate.id}`;
    return getOrCreate(this.macros, key, () => defineFrom(this.groupAfter(offset), crate));
  }

  private groupAfter(offset: number): Outcome<Group> {
    const value = this.expansion.groupAfter(offset);
    if (value) return { ok: true, value };
    return { ok: false, failure: { kind: 'invalid', cause: 'it has no brackets' } };
  }
}

/** An outcome, and all that it depends on besides the macro and the arguments. */
interface Result {
  readonly outcome: Outcome<ParsedExpansion>;
  readonly stepsBefore: number;
  readonly steps: number;
  readonly cratePaths: ReadonlyMap<string, string>;
}

function isStillRight(result: Result, { budget, cratePath }: ExpansionContext): boolean {
  const hasSamePaths = [...result.cratePaths].every(([id, path]) => cratePath(id) === path);
  return hasSamePaths && result.stepsBefore === budget.spent;
}

/** The arguments of a call, and what macros have made of them. */
export class CachedCall {
  private readonly results = new WeakMap<Macro, Result>();

  constructor(private readonly group: Outcome<Group>) {}

  /** What stands for the file in the locations of its tokens. */
  get path(): string {
    return this.group.ok ? this.group.value.open.location.path : '';
  }

  async expand(
    macro: Macro,
    context: ExpansionContext,
    parser: RustParser,
  ): Promise<Outcome<ParsedExpansion>> {
    if (!this.group.ok) return this.group;
    const { budget } = context;
    const known = this.results.get(macro);
    if (known && isStillRight(known, context)) {
      budget.spent += known.steps;
      return known.outcome;
    }
    const stepsBefore = budget.spent;
    const cratePaths = new Map<string, string>();
    const cratePath = (id: string): string =>
      getOrCreate(cratePaths, id, () => context.cratePath(id));
    const expanded = expand(macro, this.group.value, { ...context, cratePath });
    const outcome = expanded.ok ? await parseExpansion(expanded.value, parser) : expanded;
    this.results.set(macro, {
      outcome,
      stepsBefore,
      steps: budget.spent - stepsBefore,
      cratePaths,
    });
    return outcome;
  }
}

async function parseExpansion(
  expansion: Expansion,
  parser: RustParser,
): Promise<Outcome<ParsedExpansion>> {
  const contents = await parser.parseOnce('', expansion.text);
  return { ok: true, value: new ParsedExpansion(expansion, contents) };
}

/** Tokens are located within the text of their call, since its place in the file may change. */
export class ExpansionCache {
  private readonly calls = new RecentMap<CachedCall>();
  private readonly macros = new RecentMap<Outcome<Macro>>();
  private callCount = 0;

  /** Forgets what the last reading did not use. */
  startReading(): void {
    this.calls.startReading();
    this.macros.startReading();
  }

  /** `text` is the arguments with their brackets. */
  callOf(text: string): CachedCall {
    return this.calls.get(text, () => {
      const path = `call ${++this.callCount}`;
      return new CachedCall(readGroup({ text, path, start: 0 }));
    });
  }

  /** `text` is a whole `macro_rules!`. */
  macroOf(text: string, crate: DefiningCrate): Outcome<Macro> {
    return this.macros.get(`${crate.edition} ${crate.id}\n${text}`, () =>
      defineFrom(readGroup({ text, path: 'definition', start: 0 }), crate),
    );
  }
}
