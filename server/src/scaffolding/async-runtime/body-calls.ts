/**
 * Lists the calls that a function's body makes itself. Those in a closure or an `async` block are
 * left out, since such code may be handed to a runtime.
 */
import type { Location } from '../../base/ranges';
import { EXPRESSION_MACROS } from '../../rust/index/macros';
import type { RustPath } from '../../rust/source/items';
import type { TokenList } from '../../rust/source/skeleton/token-list';
import {
  isMacroCallAfter,
  lastBefore,
  lastOfStatement,
  namesIn,
  pathTreeAt,
} from '../../rust/source/token-paths';
import { wordSet } from '../../rust/words';

/** These await the futures that they are given. */
const AWAITING_MACROS = wordSet('join select try_join');

/** After one of these, `|` starts a closure and is no operator. */
const BEFORE_CLOSURE = wordSet('( [ { , ; : = => & async move return');

export interface BodyCall {
  /** For a method: `self`, any fields and its name. Else a path, with local imports applied. */
  readonly names: RustPath;
  readonly isMethod: boolean;
  readonly isAwaited: boolean;
  readonly location: Location;
}

class BodyReader {
  readonly calls: BodyCall[] = [];
  private readonly imports = new Map<string, RustPath>();
  private lastAwaitedByMacro = -1;

  constructor(
    private readonly tokens: TokenList,
    private readonly origin: Location,
  ) {}

  read(): void {
    const { tokens } = this;
    const opener = lastBefore(tokens, 0, ['{']) + 1;
    for (let index = opener; index < tokens.length; index++) {
      index = this.lastOfDeferred(index) ?? this.readAt(index);
    }
  }

  /** The last token of code that starts here, and that the function may not run itself. */
  private lastOfDeferred(index: number): number | undefined {
    const { tokens } = this;
    const text = tokens.textAt(index);
    const isConditional = tokens.isAttributeAt(index) && tokens.textAt(index + 2) === 'cfg';
    if (isConditional || text === 'fn' || text === 'impl') return lastOfStatement(tokens, index);
    if (text === 'async') {
      const next = tokens.textAt(index + 1) === 'move' ? index + 2 : index + 1;
      return tokens.textAt(next) === '{' ? tokens.lastOf(next) : undefined;
    }
    if ((text !== '|' && text !== '||') || !BEFORE_CLOSURE.has(tokens.textAt(index - 1))) {
      return undefined;
    }
    const lastOfParameters = text === '|' ? lastBefore(tokens, index + 1, ['|']) + 1 : index;
    return lastBefore(tokens, lastOfParameters + 1, [',', ';']);
  }

  /** Gives the last token that it has read. */
  private readAt(index: number): number {
    const { tokens } = this;
    if (tokens.kindAt(index) !== 'identifier' || tokens.textAt(index - 1) === '.') return index;
    if (tokens.textAt(index) === 'use') return this.readImport(index + 1);
    if (tokens.textAt(index) === 'self' && tokens.textAt(index + 1) === '.') {
      return this.readMethodCall(index);
    }
    const { paths, last } = pathTreeAt(tokens, index);
    if (isMacroCallAfter(tokens, last)) return this.enterMacro(last);
    const [first = '', ...rest] = paths[0] ? namesIn(tokens, paths[0]) : [];
    const names = [...(this.imports.get(first) ?? [first]), ...rest];
    this.addIfCalled({ names, isMethod: false }, index, last);
    return last;
  }

  private readImport(start: number): number {
    const { tokens } = this;
    const { paths, last } = pathTreeAt(tokens, start);
    for (const path of paths) {
      const end = path.segments.at(-1) ?? start;
      const names = namesIn(tokens, path).filter(
        (name, position) => position === 0 || name !== 'self',
      );
      const bound = tokens.textAt(end + 1) === 'as' ? tokens.textAt(end + 2) : names.at(-1);
      if (bound !== undefined) this.imports.set(bound, names);
    }
    return last;
  }

  private readMethodCall(start: number): number {
    const { tokens } = this;
    const names = ['self'];
    let last = start;
    while (tokens.textAt(last + 1) === '.') {
      last += 2;
      names.push(tokens.textAt(last));
    }
    this.addIfCalled({ names, isMethod: true }, start, last);
    return last;
  }

  private enterMacro(name: number): number {
    const { tokens } = this;
    const closer = tokens.lastOf(name + 2);
    if (AWAITING_MACROS.has(tokens.textAt(name))) this.lastAwaitedByMacro = closer;
    else if (!EXPRESSION_MACROS.has(tokens.textAt(name))) return closer;
    return name;
  }

  private addIfCalled(callee: Pick<BodyCall, 'names' | 'isMethod'>, first: number, last: number) {
    const { tokens, origin } = this;
    if (tokens.textAt(last + 1) !== '(') return;
    const closer = tokens.lastOf(last + 1);
    const isFollowedByAwait =
      tokens.textAt(closer + 1) === '.' && tokens.textAt(closer + 2) === 'await';
    const isWholeArgument = ['=>', ',', ')'].includes(tokens.textAt(closer + 1));
    const isAwaited = isFollowedByAwait || (last < this.lastAwaitedByMacro && isWholeArgument);
    const { start, end } = tokens.rangeOf(first, last);
    const location = { path: origin.path, start: origin.start + start, end: origin.start + end };
    this.calls.push({ ...callee, isAwaited, location });
  }
}

/** `tokens` are those of the function at `origin`. */
export function bodyCallsIn(tokens: TokenList, origin: Location): BodyCall[] {
  const reader = new BodyReader(tokens, origin);
  reader.read();
  return reader.calls;
}
