import {
  certainElementsOf,
  hasVariants,
  isCallable,
  type Anchor,
  type Api,
  type Element,
  type TypeDefinition,
} from '../../../api';
import type { ApiCheck } from '../../../diagnostics/api-check';
import { withTarget } from '../../../diagnostics/examples';
import type { Rule } from '../../../diagnostics/rule';
import { presetOf } from '../presets';
import { installedTargets } from '../targets';

const generatorUnsupported: Rule = {
  code: 'generator-unsupported',
  group: 'lint',
  level: 'warning',
  summary: 'An installed generator that is one of the targets fails on this construct.',
  explanation:
    'UniFFI accepts it, but that generator then writes no bindings at all. ' +
    'The message names the release that was tried.',
  wrong: withTarget('cpp', 'namespace shop {\n    [Async]\n    void open();\n};'),
  right: withTarget('cpp', 'namespace shop {\n    void open();\n};'),
};

interface UnsupportedConstruct {
  readonly anchor: Anchor;
  readonly what: string;
  readonly advice: string;
}

type ConstructFinder = (element: Element, api: Api) => UnsupportedConstruct[];

const isUsed = (api: Api, type: TypeDefinition): boolean =>
  api.isThrown(type) || api.usesOf(type).length > 0;

function unsupportedInNode(element: Element, api: Api): UnsupportedConstruct[] {
  const { origin } = element;
  const found: UnsupportedConstruct[] = [];
  if (element.kind === 'custom')
    found.push({
      anchor: origin.modifier('custom'),
      what: 'custom types',
      advice: 'Use the underlying type.',
    });
  if (element.kind === 'outside' && element.crate !== undefined && isUsed(api, element))
    found.push({
      anchor: origin.head(),
      what: 'types of other crates',
      advice: 'Define the type in this crate.',
    });
  if ('traits' in element && element.traits.length > 0)
    found.push({
      anchor: origin.modifier('traits'),
      what: `\`${origin.notation.traits}\``,
      advice: 'Remove it, and offer what callers need as functions.',
    });
  if (hasVariants(element) && element.isNonExhaustive)
    found.push({
      anchor: origin.modifier('non-exhaustive'),
      what: 'non-exhaustive enums',
      advice: "Convert it to an enum of this crate's own.",
    });
  return found;
}

function unsupportedInCpp(element: Element): UnsupportedConstruct[] {
  if (!isCallable(element) || !element.isAsync) return [];
  return [
    {
      anchor: element.origin.modifier('async'),
      what: `\`${element.origin.notation.async}\``,
      advice: 'Make it a blocking call, or report its result to a callback.',
    },
  ];
}

const FINDERS: ReadonlyMap<string, ConstructFinder> = new Map([
  ['node', unsupportedInNode],
  ['cpp', unsupportedInCpp],
]);

export const unsupportedConstructCheck: ApiCheck = {
  rules: [generatorUnsupported],
  definition(definition, { api, project, report }) {
    for (const target of installedTargets(project)) {
      const find = FINDERS.get(target);
      const preset = presetOf(target);
      if (!find || !preset) continue;
      const newestRelease = preset.releases.at(-1)?.[1];
      const constructs = certainElementsOf(definition).flatMap(element => find(element, api));
      for (const { anchor, what, advice } of constructs) {
        const message = `${preset.program} does not support ${what}, as of ${newestRelease}. ${advice}`;
        report(generatorUnsupported, anchor, message);
      }
    }
  },
};
