/** What Ruby's generator passes over in silence, leaving bindings that fail when they are used. */
import {
  certainElementsOf,
  isBuiltin,
  isCallable,
  mapKeysIn,
  namedTypesIn,
  withoutOptional,
  type Api,
  type Element,
  type Parameter,
  type Type,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { RUBY_ERROR_ARGUMENTS_SINCE, RUBY_REWRITTEN_IN } from '../../uniffi/binding-changes';
import { shortVersion } from '../../uniffi/versions';
import { rubyFailures } from './generator-fails';

const rubyUnsupported: Rule = {
  code: 'ruby-unsupported',
  group: 'ruby',
  level: 'warning',
  evidence: 'compiled',
  summary: 'The Ruby bindings of this UniFFI version lack a feature.',
  explanation:
    'Before UniFFI 0.32, Ruby has no async functions, no custom types, no foreign traits and no ' +
    'map keys but strings. Before 0.33 it cannot pass an error as an argument. The generator ' +
    'says nothing, and the call fails.',
  wrong: inNamespace('[Async]\nu32 count();'),
  right: inNamespace('u32 count();'),
  exampleVersion: '0.31',
};

const FROM_REWRITE = `from UniFFI ${shortVersion(RUBY_REWRITTEN_IN)}`;

function mayBeString(api: Api, type: Type): boolean {
  if (type.kind === 'named') return api.kindOf(type) === undefined;
  return type.kind === 'unresolved' || isBuiltin(type, 'string');
}

function checkBeforeRewrite(element: Element, { api, report }: ApiCheckContext): void {
  const { origin } = element;
  if (isCallable(element) && element.isAsync) {
    const message = `Ruby awaits a call only ${FROM_REWRITE}. Here it takes the future's handle for the result.`;
    report(rubyUnsupported, origin.modifier('async'), message);
  }
  if (element.kind === 'foreign-trait') {
    const message = `Ruby code can implement a trait only ${FROM_REWRITE}. Here it can only call Rust's implementations.`;
    report(rubyUnsupported, origin.modifier('foreign'), message);
  }
  for (const key of mapKeysIn(element)) {
    if (mayBeString(api, key)) continue;
    const message = `Ruby passes a map's keys as strings, whatever their type. It has other keys ${FROM_REWRITE}.`;
    report(rubyUnsupported, origin.type(key), message);
  }
  if (element.kind === 'custom') return;
  for (const type of namedTypesIn(element)) {
    if (api.kindOf(type) !== 'custom') continue;
    const message = `Ruby cannot pass the custom type ${shown(type.name)}. It has custom types ${FROM_REWRITE}.`;
    report(rubyUnsupported, origin.typeName(type), message);
  }
}

function checkErrorArgument(parameter: Parameter, { api, report }: ApiCheckContext): void {
  const type = withoutOptional(parameter.type);
  if (type.kind !== 'named' || api.kindOf(type) !== 'error') return;
  if (api.viewFor('ruby').isExcluded(parameter)) return;
  const since = shortVersion(RUBY_ERROR_ARGUMENTS_SINCE);
  const message = `Ruby can pass an error as an argument only from UniFFI ${since}.`;
  report(rubyUnsupported, parameter.origin.type(), message);
}

export const rubyUnsupportedCheck: ApiCheck = {
  rules: [rubyUnsupported],
  definition(definition, context) {
    const { api, version } = context;
    if (version >= RUBY_ERROR_ARGUMENTS_SINCE || definition.kind === 'callback') return;
    const failing = new Set(rubyFailures(definition, api).map(failure => failure.element));
    for (const element of certainElementsOf(definition)) {
      if (version < RUBY_REWRITTEN_IN && !failing.has(element))
        checkBeforeRewrite(element, context);
      if (element.kind === 'parameter') checkErrorArgument(element, context);
    }
  },
};
