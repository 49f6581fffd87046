/** Syntax nodes by key. They come and go in any order, and are sorted only when asked for. */
import { getOrCreate } from '../../base/collections';
import type { Span } from '../syntax/tree';

const NONE: readonly never[] = [];

export class NodeIndex<Node extends Span> {
  private readonly nodes = new Map<string, Set<Node>>();
  private readonly sorted = new Map<string, readonly Node[]>();

  constructor(private readonly offsetOf: (span: Span) => number) {}

  add(key: string, node: Node): void {
    getOrCreate(this.nodes, key, () => new Set()).add(node);
    this.sorted.delete(key);
  }

  delete(key: string, node: Node): void {
    const nodes = this.nodes.get(key);
    nodes?.delete(node);
    if (nodes?.size === 0) this.nodes.delete(key);
    this.sorted.delete(key);
  }

  has(key: string): boolean {
    return this.nodes.has(key);
  }

  /** In source order. The same array until a node is added or deleted under this key. */
  get(key: string): readonly Node[] {
    const known = this.sorted.get(key);
    if (known) return known;
    const nodes = this.nodes.get(key);
    if (!nodes) return NONE;
    const sorted = this.inSourceOrder([...nodes]);
    this.sorted.set(key, sorted);
    return sorted;
  }

  private inSourceOrder(nodes: Node[]): Node[] {
    if (nodes.length < 2) return nodes;
    const located = nodes.map(node => ({ node, offset: this.offsetOf(node) }));
    located.sort((first, second) => first.offset - second.offset);
    return located.map(({ node }) => node);
  }
}
