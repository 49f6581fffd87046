import { presetOf } from '../../engine/installed/presets';
import { installedTargets } from '../../engine/installed/targets';
import type { Model } from '../../model/model';
import { categoryOf, outsideTypeOf } from '../../model/types';
import { attributeOf } from '../../syntax/queries';
import type { Definition, Span } from '../../syntax/tree';
import type { Check, Rule } from '../rule';
import { exampleFor } from './example';

const generatorUnsupported: Rule = {
  code: 'generator-unsupported',
  group: 'lint',
  level: 'warning',
  summary: 'An installed generator that is one of the targets fails on this construct.',
  explanation:
    'UniFFI accepts it, but that generator then writes no bindings at all. The message names the release that was tried.',
  wrong: exampleFor('cpp', 'namespace shop {\n    [Async]\n    void open();\n};'),
  right: exampleFor('cpp', 'namespace shop {\n    void open();\n};'),
};

interface Gap {
  readonly what: string;
  readonly advice: string;
  readonly find: (definition: Definition, model: Model) => readonly (Span | undefined)[];
}

const attribute =
  (name: string): Gap['find'] =>
  definition => [attributeOf(definition, name)];

const usedExternalType: Gap['find'] = (definition, model) => {
  const isExternal =
    categoryOf(definition) === 'outside' && outsideTypeOf(definition).crate !== undefined;
  return isExternal && definition.name && model.usersOf(definition.name.text).length > 0
    ? [definition.name]
    : [];
};

/** On a plain `enum` the generator passes over them. */
const exportedTraits: Gap['find'] = definition =>
  definition.kind === 'enum' ? [] : [attributeOf(definition, 'Traits')];

/** server/test/slow/installed/limits.test.ts holds these against the real programs. */
const GAPS: Readonly<Record<string, readonly Gap[]>> = {
  node: [
    { what: 'custom types', advice: 'Use the underlying type.', find: attribute('Custom') },
    {
      what: 'types of other crates',
      advice: 'Define the type in this crate.',
      find: usedExternalType,
    },
    {
      what: '`[Traits]`',
      advice: 'Remove it, and offer what callers need as functions.',
      find: exportedTraits,
    },
    {
      what: 'non-exhaustive enums',
      advice: "Convert it to an enum of this crate's own.",
      find: attribute('NonExhaustive'),
    },
  ],
  cpp: [
    {
      what: '`[Async]`',
      advice: 'Make it a blocking call, or report its result to a callback.',
      find: definition => definition.members.map(member => attributeOf(member, 'Async')),
    },
  ],
};

export const unsupportedConstructs: Check = {
  rules: [generatorUnsupported],
  definition(definition, { model, project, report }) {
    for (const target of installedTargets(project)) {
      const { program, releases } = presetOf(target)!;
      for (const { what, advice, find } of GAPS[target] ?? []) {
        for (const span of find(definition, model)) {
          if (span)
            report(
              generatorUnsupported,
              span,
              `${program} does not support ${what}, as of ${releases.at(-1)![1]}. ${advice}`,
            );
        }
      }
    }
  },
};
