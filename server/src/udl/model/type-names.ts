/** The set of declared type names, which can tell whether an edit changed it. */

export class TypeNames {
  /** How many definitions declare each name. */
  private readonly counts = new Map<string, number>();
  /** Names that came or went since the last `takeChange`, and did not come back. */
  private readonly toggled = new Set<string>();

  get size(): number {
    return this.counts.size;
  }

  names(): Iterable<string> {
    return this.counts.keys();
  }

  add(name: string): void {
    const count = this.counts.get(name) ?? 0;
    this.counts.set(name, count + 1);
    if (count === 0) this.toggle(name);
  }

  delete(name: string): void {
    const count = this.counts.get(name) ?? 0;
    if (count > 1) {
      this.counts.set(name, count - 1);
    } else {
      this.counts.delete(name);
      this.toggle(name);
    }
  }

  /** Whether the set differs from what it was when this was last called. */
  takeChange(): boolean {
    const hasChanged = this.toggled.size > 0;
    this.toggled.clear();
    return hasChanged;
  }

  private toggle(name: string): void {
    if (this.toggled.has(name)) this.toggled.delete(name);
    else this.toggled.add(name);
  }
}
