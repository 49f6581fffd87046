import { presetOf } from '../../engine/installed/presets';
import { installedTargets } from '../../engine/installed/targets';
import { itemsOf } from '../../syntax/queries';
import type { Check, Rule } from '../rule';
import { exampleFor } from './example';

const generatorDropsDefault: Rule = {
  code: 'generator-drops-default',
  group: 'lint',
  level: 'warning',
  summary: 'An installed generator that is one of the targets leaves this default out.',
  explanation: "Callers in that language must always give the value. Turn this rule off if the defaults are there for the project's other languages.",
  wrong: exampleFor('java', 'namespace shop {\n    void add(optional u32 count = 1);\n};'),
  right: exampleFor('java', 'namespace shop {\n    void add(u32 count);\n};'),
};

/** server/test/slow/installed/limits.test.ts holds these against the real programs. */
const WITHOUT_DEFAULTS: ReadonlySet<string> = new Set(['node', 'java', 'go']);

export const droppedDefaults: Check = {
  rules: [generatorDropsDefault],
  definition(definition, { project, report }) {
    const titles = installedTargets(project).filter(target => WITHOUT_DEFAULTS.has(target)).map(target => presetOf(target)!.title);
    if (titles.length === 0) return;
    const languages = titles.length === 1 ? titles[0] : `${titles.slice(0, -1).join(', ')} and ${titles.at(-1)}`;
    for (const item of itemsOf(definition)) {
      if ('default' in item && item.default) report(generatorDropsDefault, item.default, `The ${languages} bindings leave this default out, so their callers must give the value.`);
    }
  },
};
