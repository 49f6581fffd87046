import type { Location, Range } from '../../base/ranges';
import { isDefinition } from '../syntax/queries';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Definition, Member, Piece, Span } from '../syntax/tree';
import {
  declaredKey,
  definitionWithSameHead,
  entriesOf,
  EVERYTHING,
  headKey,
  HIDDEN_NAMES,
  NAMESPACES,
  thrownKey,
  TYPE_NAMES,
  usedKey,
  type Entry,
} from './keys';

export interface UdlFile {
  readonly path: string;
  readonly tree: SyntaxTree;
}

export interface ModelListener {
  added(piece: Piece): void;
  removed(piece: Piece): void;
  /** Answers that noted this key may have changed. */
  outdated(key: string): void;
  /** Answers that noted this key mean what they did, but are new nodes. */
  reparsed(key: string): void;
}

const MAX_NAMES_TO_SUGGEST = 5000;
const NONE: readonly never[] = [];

/**
 * The declarations of one interface: a file, or a crate's fragments. It follows edits in place,
 * so read it without an `await` in between. Every query tells `observer` what its answer
 * depends on, which is how the checker knows what to run again.
 */
export class Model {
  observer?: (key: string) => void;
  listener?: ModelListener;
  private current: readonly UdlFile[] = [];
  private readonly index = new Map<string, Set<Entry>>();
  private readonly ordered = new Map<string, readonly Entry[]>();
  private readonly exact = new Map<string, Map<string, Definition[]>>();
  /** How many definitions declare each type name. */
  private readonly nameCounts = new Map<string, number>();
  /** Names that came or went during this update, and did not come back. */
  private readonly toggledNames = new Set<string>();
  private piecesHidingNames = 0;

  constructor(files: readonly UdlFile[] = []) {
    this.update(files);
  }

  update(files: readonly UdlFile[]): void {
    const old = this.current;
    this.current = files;
    const samePaths =
      old.length === files.length && old.every((file, index) => file.path === files[index]?.path);
    if (!samePaths) for (const file of old) this.replacePieces(file.tree.pieces, NONE);
    for (const [index, file] of files.entries()) {
      const oldPieces = samePaths ? old[index]?.tree.pieces : undefined;
      this.replacePieces(oldPieces ?? NONE, file.tree.pieces);
    }
    if (this.toggledNames.size > 0) this.listener?.outdated(TYPE_NAMES);
    this.toggledNames.clear();
  }

  private replacePieces(old: readonly Piece[], fresh: readonly Piece[]): void {
    if (old === fresh) return;
    const shorter = Math.min(old.length, fresh.length);
    let head = 0;
    while (head < shorter && old[head] === fresh[head]) head++;
    let tail = 0;
    while (tail < shorter - head && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail])
      tail++;
    const removed = old.slice(head, old.length - tail);
    const added = fresh.slice(head, fresh.length - tail);
    const sameHead = this.nameWithSameHead(removed, added);
    for (const piece of removed) this.move(piece, 'out', sameHead);
    for (const piece of added) this.move(piece, 'in', sameHead);
  }

  /** The type whose members alone were edited. Those who only name it keep their findings. */
  private nameWithSameHead(removed: readonly Piece[], added: readonly Piece[]): string | undefined {
    const [old] = removed;
    const [fresh] = added;
    if (!old || !fresh || removed.length > 1 || added.length > 1) return undefined;
    const definition = definitionWithSameHead(old, fresh);
    if (!definition?.name) return undefined;
    const name = definition.name.text;
    // Throwing a dictionary is reported only while its body parses.
    const isThrownDictionary = definition.kind === 'dictionary' && this.index.has(thrownKey(name));
    return isThrownDictionary ? undefined : name;
  }

  private move(piece: Piece, direction: 'in' | 'out', sameHead: string | undefined): void {
    const step = direction === 'in' ? 1 : -1;
    this.listener?.outdated(EVERYTHING);
    for (const [key, entry] of entriesOf(piece)) {
      const entries = this.index.get(key) ?? new Set();
      if (direction === 'in') entries.add(entry);
      else entries.delete(entry);
      if (entries.size > 0) this.index.set(key, entries);
      else this.index.delete(key);
      this.ordered.delete(key);
      this.exact.delete(key);
      this.listener?.outdated(key);
    }
    for (const { kind, name } of piece.definitions) {
      if (kind === 'namespace' || !name) continue;
      this.countName(name.text, step);
      if (name.text === sameHead) this.listener?.reparsed(headKey(name.text));
      else this.listener?.outdated(headKey(name.text));
    }
    if (piece.hidesNames) {
      this.piecesHidingNames += step;
      this.listener?.outdated(HIDDEN_NAMES);
    }
    if (direction === 'in') this.listener?.added(piece);
    else this.listener?.removed(piece);
  }

  private countName(name: string, step: number): void {
    const old = this.nameCounts.get(name) ?? 0;
    const count = old + step;
    if (count > 0) this.nameCounts.set(name, count);
    else this.nameCounts.delete(name);
    if (old > 0 && count > 0) return;
    if (this.toggledNames.has(name)) this.toggledNames.delete(name);
    else this.toggledNames.add(name);
  }

  private lookup(key: string): readonly Entry[] {
    this.observer?.(key);
    return this.entriesUnder(key);
  }

  private entriesUnder(key: string): readonly Entry[] {
    let entries = this.ordered.get(key);
    if (!entries) {
      const unordered = this.index.get(key);
      if (!unordered) return NONE;
      entries = this.inSourceOrder([...unordered]);
      this.ordered.set(key, entries);
    }
    return entries;
  }

  private inSourceOrder(entries: Entry[]): Entry[] {
    if (entries.length < 2) return entries;
    const placed = entries.map(entry => ({ entry, place: this.placeOf(entry) }));
    return placed.sort((a, b) => a.place - b.place).map(({ entry }) => entry);
  }

  private placeOf(span: Span): number {
    let base = 0;
    for (const { tree } of this.current) {
      const offset = tree.offsetOf(span.piece);
      if (offset !== undefined) return base + offset + span.start;
      base += tree.text.length;
    }
    throw new Error('The span is not in this interface.');
  }

  /** Whether one span comes before another, in the order in which the files are joined. */
  precedes(first: Span, second: Span): boolean {
    return first.piece === second.piece
      ? first.start < second.start
      : this.placeOf(first) < this.placeOf(second);
  }

  /** A check that reads this, or `definitions`, runs again on every edit: prefer the queries by name. */
  get files(): readonly UdlFile[] {
    this.observer?.(EVERYTHING);
    return this.current;
  }

  get definitions(): readonly Definition[] {
    const { files } = this;
    const [first, second] = files;
    return first && !second ? first.tree.definitions : files.flatMap(file => file.tree.definitions);
  }

  /** Every definition that declares a type. */
  get types(): readonly Definition[] {
    return this.definitions.filter(
      definition => definition.kind !== 'namespace' && definition.name,
    );
  }

  /** For spelling suggestions, so none where there are too many to compare. Unlike `types`, outdated only when a name comes or goes. */
  get typeNames(): Iterable<string> {
    this.observer?.(TYPE_NAMES);
    return this.nameCounts.size > MAX_NAMES_TO_SUGGEST ? NONE : this.nameCounts.keys();
  }

  get namespaces(): readonly Definition[] {
    return this.lookup(NAMESPACES) as readonly Definition[];
  }

  get namespace(): Definition | undefined {
    return this.namespaces[0];
  }

  /** Some text did not parse and may declare a name that is not known here. */
  get hidesNames(): boolean {
    this.observer?.(HIDDEN_NAMES);
    return this.piecesHidingNames > 0;
  }

  /** Types and namespace functions whose names differ from this one in case and `_` at most. */
  alike(name: string): readonly Entry[] {
    return this.lookup(declaredKey(name));
  }

  typesNamed(name: string): readonly Definition[] {
    this.observer?.(declaredKey(name));
    return this.declarationsOf(name);
  }

  /**
   * For a check that does not look at a dictionary's fields or an interface's methods: it is not
   * run again when only they change. One that does look must use `typesNamed`.
   */
  type(name: string): Definition | undefined {
    this.observer?.(headKey(name));
    return this.declarationsOf(name)[0];
  }

  private declarationsOf(name: string): readonly Definition[] {
    const key = declaredKey(name);
    let byName = this.exact.get(key);
    if (!byName) {
      const entries = this.entriesUnder(key);
      if (entries.length === 0) return NONE;
      byName = new Map<string, Definition[]>();
      for (const entry of entries) {
        if (!isDefinition(entry) || !entry.name) continue;
        const same = byName.get(entry.name.text) ?? [];
        same.push(entry);
        byName.set(entry.name.text, same);
      }
      this.exact.set(key, byName);
    }
    return byName.get(name) ?? NONE;
  }

  functionsNamed(name: string): readonly Member[] {
    return this.alike(name).filter(
      (entry): entry is Member => entry.kind === 'function' && entry.name?.text === name,
    );
  }

  /** The definitions that mention this name as a type or after `Throws=`. */
  usersOf(name: string): readonly Definition[] {
    return this.lookup(usedKey(name)) as readonly Definition[];
  }

  /** The functions, methods and constructors that throw a type. */
  throwersOf({ name }: Definition): readonly Member[] {
    return name ? this.throwersOfName(name.text) : NONE;
  }

  throwersOfName(name: string): readonly Member[] {
    return this.lookup(thrownKey(name)) as readonly Member[];
  }

  fileOf(span: Span): UdlFile {
    const file =
      this.current.length === 1
        ? this.current[0]
        : this.current.find(({ tree }) => tree.offsetOf(span.piece) !== undefined);
    if (!file) throw new Error('The span is not in this interface.');
    return file;
  }

  locate(span: Span): Location {
    const { path, tree } = this.fileOf(span);
    const { start, end } = tree.rangeOf(span);
    return { path, start, end };
  }
}
