/** The declarations of one interface, by name, kept up to date as its files are edited. */
import { groupBy } from '../../base/collections';
import type { Location } from '../../base/ranges';
import { isDefinition } from '../syntax/queries';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Definition, Member, Piece, Span } from '../syntax/tree';
import {
  declaredKey,
  entriesOf,
  EVERYTHING,
  headKey,
  HIDDEN_NAMES,
  NAMESPACES,
  thrownKey,
  TYPE_NAMES,
  usedKey,
  type Declaration,
  type Entries,
} from './keys';
import { NodeIndex } from './node-index';
import { changeBetween, keysWithSameMeaning, type PieceChange } from './piece-changes';
import { TypeNames } from './type-names';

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

type Operation = 'add' | 'delete';
type DefinitionsByName = ReadonlyMap<string | undefined, readonly Definition[]>;

const MAX_NAMES_TO_SUGGEST = 5000;
const NONE: readonly never[] = [];

const haveSamePaths = (first: readonly UdlFile[], second: readonly UdlFile[]): boolean =>
  first.length === second.length && first.every(({ path }, index) => path === second[index]?.path);

const isFunctionNamed = (declaration: Declaration, name: string): declaration is Member =>
  declaration.kind === 'function' && declaration.name?.text === name;

/**
 * An interface is one file, or a crate's fragments. The model follows edits in place, so read it
 * without an `await` in between. Every query gives `observer` the key that its answer depends on,
 * which is how the checker knows what to run again.
 */
export class Model {
  observer?: (key: string) => void;
  listener?: ModelListener;
  private currentFiles: readonly UdlFile[] = [];
  private readonly namespaceIndex = new NodeIndex<Definition>(span => this.offsetOf(span));
  private readonly declarationIndex = new NodeIndex<Declaration>(span => this.offsetOf(span));
  private readonly userIndex = new NodeIndex<Definition>(span => this.offsetOf(span));
  private readonly throwerIndex = new NodeIndex<Member>(span => this.offsetOf(span));
  /** For a key of `declarationIndex`, its types by their exact names. Filled on demand. */
  private readonly typesByKey = new Map<string, DefinitionsByName>();
  private readonly declaredTypeNames = new TypeNames();
  private readonly piecesHidingNames = new Set<Piece>();

  constructor(files: readonly UdlFile[] = []) {
    this.update(files);
  }

  update(files: readonly UdlFile[]): void {
    const oldFiles = this.currentFiles;
    this.currentFiles = files;
    if (haveSamePaths(oldFiles, files)) {
      for (const [index, { tree }] of files.entries()) {
        const oldPieces = oldFiles[index]?.tree.pieces ?? NONE;
        if (oldPieces !== tree.pieces) this.applyChange(changeBetween(oldPieces, tree.pieces));
      }
    } else {
      for (const { tree } of oldFiles) this.applyChange({ removed: tree.pieces, added: NONE });
      for (const { tree } of files) this.applyChange({ removed: NONE, added: tree.pieces });
    }
    if (this.declaredTypeNames.takeChange()) this.listener?.outdated(TYPE_NAMES);
  }

  private applyChange(change: PieceChange): void {
    const touchedKeys = new Set<string>();
    for (const piece of change.removed) {
      this.updateIndexes('delete', piece, touchedKeys);
      this.listener?.removed(piece);
    }
    for (const piece of change.added) {
      this.updateIndexes('add', piece, touchedKeys);
      this.listener?.added(piece);
    }
    const { listener } = this;
    if (!listener) return;
    const sameMeaning = keysWithSameMeaning(change);
    for (const key of touchedKeys) {
      if (sameMeaning.has(key)) listener.reparsed(key);
      else listener.outdated(key);
    }
  }

  private updateIndexes(operation: Operation, piece: Piece, touchedKeys: Set<string>): void {
    const update = <Node extends Span>(index: NodeIndex<Node>, entries: Entries<Node>): void => {
      for (const [key, node] of entries) {
        index[operation](key, node);
        touchedKeys.add(key);
      }
    };
    touchedKeys.add(EVERYTHING);
    const { namespaces, declarations, users, throwers } = entriesOf(piece);
    update(this.namespaceIndex, namespaces);
    update(this.declarationIndex, declarations);
    update(this.userIndex, users);
    update(this.throwerIndex, throwers);
    for (const [key] of declarations) this.typesByKey.delete(key);
    for (const { kind, name } of piece.definitions) {
      if (kind === 'namespace' || !name) continue;
      this.declaredTypeNames[operation](name.text);
      touchedKeys.add(headKey(name.text));
    }
    if (piece.hidesNames) {
      this.piecesHidingNames[operation](piece);
      touchedKeys.add(HIDDEN_NAMES);
    }
  }

  private lookUp<Node extends Span>(index: NodeIndex<Node>, key: string): readonly Node[] {
    this.observer?.(key);
    return index.get(key);
  }

  /** A check that reads this runs again on every edit, so prefer the queries by name. */
  get files(): readonly UdlFile[] {
    this.observer?.(EVERYTHING);
    return this.currentFiles;
  }

  /** Outdated by every edit, like `files`. */
  get definitions(): readonly Definition[] {
    const { files } = this;
    const [first, second] = files;
    return first && !second ? first.tree.definitions : files.flatMap(file => file.tree.definitions);
  }

  /** Every definition that declares a type. Outdated by every edit, like `files`. */
  get types(): readonly Definition[] {
    return this.definitions.filter(({ kind, name }) => kind !== 'namespace' && name);
  }

  /**
   * For spelling suggestions, so empty where there are too many to compare. Unlike `types`, it is
   * outdated only when a name comes or goes.
   */
  get typeNames(): Iterable<string> {
    this.observer?.(TYPE_NAMES);
    const { declaredTypeNames } = this;
    return declaredTypeNames.size > MAX_NAMES_TO_SUGGEST ? NONE : declaredTypeNames.names();
  }

  get namespaces(): readonly Definition[] {
    return this.lookUp(this.namespaceIndex, NAMESPACES);
  }

  get namespace(): Definition | undefined {
    return this.namespaces[0];
  }

  /** Some text did not parse and may declare a name that is not known here. */
  get hidesNames(): boolean {
    this.observer?.(HIDDEN_NAMES);
    return this.piecesHidingNames.size > 0;
  }

  /** Types and namespace functions whose names differ from this one in case and `_` at most. */
  namedLike(name: string): readonly Declaration[] {
    return this.lookUp(this.declarationIndex, declaredKey(name));
  }

  typesNamed(name: string): readonly Definition[] {
    this.observer?.(declaredKey(name));
    return this.declarationsOf(name);
  }

  /**
   * For a check that looks only at what stands before the type's body: it is not run again when
   * only the body changes. One that does look inside must use `typesNamed`.
   */
  type(name: string): Definition | undefined {
    this.observer?.(headKey(name));
    return this.declarationsOf(name)[0];
  }

  private declarationsOf(name: string): readonly Definition[] {
    const key = declaredKey(name);
    let byName = this.typesByKey.get(key);
    if (!byName) {
      // Nothing would ever remove an entry for a name that is not declared.
      if (!this.declarationIndex.has(key)) return NONE;
      const types = this.declarationIndex.get(key).filter(isDefinition);
      byName = groupBy(types, type => type.name?.text);
      this.typesByKey.set(key, byName);
    }
    return byName.get(name) ?? NONE;
  }

  functionsNamed(name: string): readonly Member[] {
    return this.namedLike(name).filter(declaration => isFunctionNamed(declaration, name));
  }

  /** The first of `functionsNamed`, without looking at the others. */
  firstFunctionNamed(name: string): Member | undefined {
    return this.namedLike(name).find(declaration => isFunctionNamed(declaration, name));
  }

  /** The definitions that mention this name as a type or after `Throws=`. */
  usersOf(name: string): readonly Definition[] {
    return this.lookUp(this.userIndex, usedKey(name));
  }

  /** The functions, methods and constructors that throw a type. */
  throwersOf({ name }: Definition): readonly Member[] {
    return name ? this.throwersOfName(name.text) : NONE;
  }

  throwersOfName(name: string): readonly Member[] {
    return this.lookUp(this.throwerIndex, thrownKey(name));
  }

  /** Whether one span comes before another, in the order in which the files are joined. */
  precedes(first: Span, second: Span): boolean {
    if (first.piece === second.piece) return first.start < second.start;
    return this.offsetOf(first) < this.offsetOf(second);
  }

  /** Where a span starts in the joined files. */
  private offsetOf(span: Span): number {
    let fileOffset = 0;
    for (const { tree } of this.currentFiles) {
      const pieceOffset = tree.offsetOf(span.piece);
      if (pieceOffset !== undefined) return fileOffset + pieceOffset + span.start;
      fileOffset += tree.text.length;
    }
    throw new Error('The span is not in this interface.');
  }

  fileOf(span: Span): UdlFile {
    const files = this.currentFiles;
    const holdsSpan = ({ tree }: UdlFile): boolean => tree.offsetOf(span.piece) !== undefined;
    const file = files.length === 1 ? files[0] : files.find(holdsSpan);
    if (!file) throw new Error('The span is not in this interface.');
    return file;
  }

  locate(span: Span): Location {
    const { path, tree } = this.fileOf(span);
    const { start, end } = tree.rangeOf(span);
    return { path, start, end };
  }
}
