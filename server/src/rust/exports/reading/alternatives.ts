/** Chooses one of the things that have the same name under `cfg`s that were not decided. */
import type { GapList } from '../gap-list';
import type { ExportedBase, ExportedItem } from '../items';

/** Keeps the first of each name. Two that are both always there are left for rustc to report. */
export class Alternatives {
  private readonly firstByKey = new Map<string, ExportedBase>();

  constructor(private readonly gaps: GapList) {}

  keeps(item: ExportedBase, namespace = ''): boolean {
    const key = `${namespace} ${item.name}`;
    const first = this.firstByKey.get(key);
    if (!first) this.firstByKey.set(key, item);
    const isAlternative = first?.doubt === 'conditional' || item.doubt === 'conditional';
    if (!first || !isAlternative || item.name === '') return true;
    const subject = `another \`${item.name}\`, under a \`cfg\` that could not be decided`;
    this.gaps.add('undecided-cfg', subject, item.declaration.head);
    return false;
  }
}

export function chooseMembers<Member extends ExportedBase>(
  members: readonly Member[],
  gaps: GapList,
): Member[] {
  const alternatives = new Alternatives(gaps);
  return members.filter(member => alternatives.keeps(member));
}

export function chooseItems(items: readonly ExportedItem[], gaps: GapList): ExportedItem[] {
  const alternatives = new Alternatives(gaps);
  const ownedTraits = new Set<string>();
  const isFirst = (key: string): boolean => {
    const wasSeen = ownedTraits.has(key);
    ownedTraits.add(key);
    return !wasSeen;
  };
  return items.flatMap((item): ExportedItem | [] => {
    switch (item.kind) {
      case 'impl': {
        const { ownerName, traitName } = item;
        const callables = item.callables.filter(callable =>
          alternatives.keeps(callable, `${callable.role} ${ownerName}`),
        );
        const isNewTrait = isFirst(`impl ${traitName} ${ownerName}`);
        const wasReplaced = callables.length === 0 && item.callables.length > 0 && !isNewTrait;
        if (wasReplaced) return [];
        // An item that stays the same object is not lowered again.
        return callables.length === item.callables.length ? item : { ...item, callables };
      }
      case 'standard-traits': {
        const traits = item.traits.filter(({ name }) => isFirst(`${name} ${item.ownerName}`));
        if (traits.length > 0 && traits.length === item.traits.length) return item;
        return traits.length > 0 ? { ...item, traits } : [];
      }
      default:
        return alternatives.keeps(item, item.kind === 'function' ? 'function' : 'type') ? item : [];
    }
  });
}
