import { presetOf } from '../../engine/installed/presets';
import { installedTargets } from '../../engine/installed/targets';
import { isCallable, itemsOf } from '../../syntax/queries';
import type { Item } from '../../syntax/tree';
import type { Check, Rule } from '../rule';
import { exampleFor } from './example';

const generatorDropsDefault: Rule = {
  code: 'generator-drops-default',
  group: 'lint',
  level: 'warning',
  summary: 'An installed generator that is one of the targets leaves this default out.',
  explanation:
    "Callers in that language must always give the value. Turn this rule off if the defaults are there for the project's other languages.",
  wrong: exampleFor('java', 'namespace shop {\n    void add(optional u32 count = 1);\n};'),
  right: exampleFor('java', 'namespace shop {\n    void add(u32 count);\n};'),
};

/** server/test/slow/installed/limits.test.ts holds these against the real programs. */
function dropsDefault(target: string, item: Item): boolean {
  if (target === 'cpp') return item.kind === 'argument' && isCallable(item.parent);
  return target === 'node' || target === 'java' || target === 'go';
}

export const droppedDefaults: Check = {
  rules: [generatorDropsDefault],
  definition(definition, { project, report }) {
    const targets = installedTargets(project);
    if (targets.length === 0) return;
    for (const item of itemsOf(definition)) {
      if (!('default' in item) || !item.default) continue;
      const titles = targets
        .filter(target => dropsDefault(target, item))
        .map(target => presetOf(target)!.title);
      const languages =
        titles.length > 1 ? `${titles.slice(0, -1).join(', ')} and ${titles.at(-1)}` : titles[0];
      if (languages)
        report(
          generatorDropsDefault,
          item.default,
          `The ${languages} bindings leave this default out, so their callers must give the value.`,
        );
    }
  },
};
