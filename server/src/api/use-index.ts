/** Who uses and who throws each type, among elements that never change. */
import { getOrCreate } from '../base/collections';
import type { Callable, Element } from './elements';
import { childrenOf, isCallable, typeOf } from './queries';
import { partsOf, type Type } from './types';

const NONE: readonly never[] = [];

/** What UDL calls the types that hold others. */
const CONTAINER_NAMES: Partial<Record<Type['kind'], string>> = {
  sequence: 'sequence',
  map: 'record',
  set: 'set',
};

export class UseIndex {
  private readonly users = new Map<string, Element[]>();
  private readonly throwers = new Map<string, Callable[]>();
  private readonly builtins = new Set<string | undefined>();

  constructor(elements: readonly Element[]) {
    for (const element of elements) this.add(element);
  }

  usesOf(typeName: string): readonly Element[] {
    return this.users.get(typeName) ?? NONE;
  }

  throwersOf(typeName: string): readonly Callable[] {
    return this.throwers.get(typeName) ?? NONE;
  }

  usesBuiltin(name: string): boolean {
    return this.builtins.has(name);
  }

  private add(element: Element): void {
    const type = typeOf(element);
    for (const part of type ? partsOf(type) : NONE) this.addUse(element, part);
    if (isCallable(element) && element.throws && element.throws.crate === undefined) {
      getOrCreate(this.throwers, element.throws.name, () => []).push(element);
    }
    for (const child of childrenOf(element)) this.add(child);
  }

  private addUse(user: Element, type: Type): void {
    this.builtins.add(type.kind === 'builtin' ? type.name : CONTAINER_NAMES[type.kind]);
    if (type.kind !== 'named' || type.crate !== undefined) return;
    const users = getOrCreate(this.users, type.name, () => []);
    if (users.at(-1) !== user) users.push(user);
  }
}
