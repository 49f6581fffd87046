import { joinWithAnd } from '../../../base/wording';
import type { Field, Parameter } from '../../../api';
import type { ApiCheck } from '../../../diagnostics/api-check';
import { withTarget } from '../../../diagnostics/examples';
import type { Rule } from '../../../diagnostics/rule';
import { defaultsIn } from '../../../targets/shared/defaults';
import { presetOf } from '../presets';
import { installedTargets } from '../targets';

const generatorDropsDefault: Rule = {
  code: 'generator-drops-default',
  group: 'lint',
  level: 'warning',
  summary: 'An installed generator that is one of the targets leaves this default out.',
  explanation:
    'Callers in that language must always give the value. ' +
    "Turn this rule off if the defaults are there for the project's other languages.",
  wrong: withTarget('java', 'namespace shop {\n    void add(optional u32 count = 1);\n};'),
  right: withTarget('java', 'namespace shop {\n    void add(u32 count);\n};'),
};

function isZeroInGo({ default: value, type }: Field): boolean {
  // Behind a pointer, only `nil` is.
  if (type.kind === 'optional') return value?.kind === 'null' || value?.kind === 'type-default';
  switch (value?.kind) {
    case 'boolean':
    case 'integer':
      return !value.value;
    case 'float':
      return Number(value.digits) === 0;
    case 'string':
      return value.content === '';
    case 'type-default':
      return type.kind !== 'named';
    default:
      return value?.kind === 'empty-sequence' || value?.kind === 'empty-map';
  }
}

function dropsDefault(target: string, owner: Field | Parameter): boolean {
  if (target === 'cpp') return owner.kind === 'parameter';
  // Go gives a field that a struct's literal leaves out its zero value.
  if (target === 'go') return owner.kind === 'parameter' || !isZeroInGo(owner);
  return target === 'node' || target === 'java';
}

export const droppedDefaultCheck: ApiCheck = {
  rules: [generatorDropsDefault],
  definition(definition, { project, report }) {
    const targets = installedTargets(project);
    if (targets.length === 0) return;
    for (const { owner } of defaultsIn(definition)) {
      const titles = targets
        .filter(target => dropsDefault(target, owner))
        .map(target => presetOf(target)?.title ?? target);
      if (titles.length === 0) continue;
      const message =
        `The ${joinWithAnd(titles)} bindings leave this default out, ` +
        'so their callers must give the value.';
      report(generatorDropsDefault, owner.origin.default(), message);
    }
  },
};
