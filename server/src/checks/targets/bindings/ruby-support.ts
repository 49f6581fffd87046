/** What Ruby's generator passes over in silence, leaving bindings that fail when they are used. */
import { release, shortVersion } from '../../../language/versions';
import { categoryOf, resolveType } from '../../../model/types';
import { isExcluded } from '../../../project/uniffi-config';
import { attributeOf, isCallable } from '../../../syntax/queries';
import type { Definition, Item, Span } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { RUBY_CAUGHT_UP_IN, rubyGaps } from '../generator-gaps';
import { mapKeysIn, soundItems, writtenTypes } from '../questions';
import { acceptedRule } from '../target-rule';

const rubyUnsupported = acceptedRule(
  'ruby',
  'ruby-unsupported',
  'The Ruby bindings of this UniFFI version lack a feature.',
  inNamespace('[Async]\nu32 count();'),
  inNamespace('u32 count();'),
  {
    level: 'warning',
    exampleVersion: '0.31',
    explanation:
      'Before UniFFI 0.32, Ruby has no async functions, no custom types, no foreign traits and no map keys but strings. Before 0.33 it cannot ' +
      'pass an error as an argument. The generator says nothing, and the call fails.',
  },
);

const ERROR_ARGUMENTS_SINCE = release(33);
const since = `from UniFFI ${shortVersion(RUBY_CAUGHT_UP_IN)}`;

function* oldGaps(item: Item, { model }: CheckContext): Generator<[Span, string]> {
  const async = isCallable(item) ? attributeOf(item, 'Async') : undefined;
  if (async)
    yield [
      async,
      `Ruby awaits a call only ${since}. Here it takes the future's handle for the result.`,
    ];
  const foreign = item.kind === 'interface' ? attributeOf(item, 'WithForeign') : undefined;
  if (foreign)
    yield [
      foreign,
      `Ruby code can implement a trait only ${since}. Here it can only call Rust's implementations.`,
    ];
  for (const key of mapKeysIn(item)) {
    const type = resolveType(model, key);
    const isString =
      type.kind === 'unknown' ||
      key.name.text === 'DOMString' ||
      (type.kind === 'builtin' && type.name === 'string');
    if (!isString)
      yield [
        key,
        `Ruby passes a map's keys as strings, whatever their type. It has other keys ${since}.`,
      ];
  }
  for (const { name } of item.kind === 'typedef' ? [] : writtenTypes(item)) {
    const named = model.type(name.text);
    if (named && categoryOf(named) === 'custom')
      yield [
        name,
        `Ruby cannot pass the custom type ${shown(name.text)}. It has custom types ${since}.`,
      ];
  }
}

function checkErrorArgument(item: Item, { model, project, report }: CheckContext): void {
  const error =
    item.kind === 'argument' && isCallable(item.parent) && item.type
      ? model.type(item.type.name.text)
      : undefined;
  if (!error || categoryOf(error) !== 'error' || isExcluded(project, 'ruby', item)) return;
  report(
    rubyUnsupported,
    item.type!,
    `Ruby can pass an error as an argument only from UniFFI ${shortVersion(ERROR_ARGUMENTS_SINCE)}.`,
  );
}

function checkOldGaps(definition: Definition, context: CheckContext): void {
  const failing = new Set(
    rubyGaps(context.model, definition, context.version).map(gap => gap.item),
  );
  for (const item of soundItems(definition)) {
    if (!failing.has(item))
      for (const [span, message] of oldGaps(item, context))
        context.report(rubyUnsupported, span, message);
  }
}

export const rubySupportCheck: Check = {
  rules: [rubyUnsupported],
  definition(definition, context) {
    if (
      context.version >= ERROR_ARGUMENTS_SINCE ||
      definition.kind === 'callback' ||
      !context.isActive(rubyUnsupported)
    )
      return;
    if (context.version < RUBY_CAUGHT_UP_IN) checkOldGaps(definition, context);
    for (const item of soundItems(definition)) checkErrorArgument(item, context);
  },
};
