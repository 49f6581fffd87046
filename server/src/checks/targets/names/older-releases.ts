/** Names that older releases mishandle in Python and Ruby. */
import { snakeCase, upperCamelCase } from '../../../language/naming';
import { RUBY_KEYWORDS } from '../../../language/reserved-in-scripts';
import { isAvailable, release, shortVersion } from '../../../language/versions';
import { categoryOf, outsideTypeOf } from '../../../model/types';
import { isRustName } from '../../../rust/spelling';
import type { Argument, Definition, Item } from '../../../syntax/tree';
import { shown } from '../../fixes';
import type { Check, CheckContext } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { RUBY_CAUGHT_UP_IN } from '../generator-gaps';
import { isUsedAsError, soundMembers } from '../questions';
import { acceptedRule } from '../target-rule';
import { NAME_CLASH_RULES } from './clash-rules';
import { renameFixes } from './rename-fixes';
import { plainerName } from './spelling';

const pins = (type: string): string => inNamespace(`void pin(${type} fix);`, `[External="survey"]\ntypedef record ${type};`);

const externalAcronym = acceptedRule(
  'python',
  'python-external-acronym',
  "Another crate's type has a run of capitals in its name.",
  pins('GPSFix'),
  pins('GpsFix'),
  {
    level: 'warning',
    exampleVersion: '0.29.1',
    evidence: 'reading',
    explanation: 'UniFFI 0.29.0 and 0.29.1 import such a type under one spelling and use it under another. Upgrade to 0.29.2.',
  },
);

const ACRONYMS_BROKEN = { since: release(29), until: release(29, 2) };

function checkExternalName(typedef: Definition, name: string, { version, report }: CheckContext): void {
  if (!isAvailable(ACRONYMS_BROKEN, version) || categoryOf(typedef) !== 'outside' || outsideTypeOf(typedef).crate === undefined) return;
  if (upperCamelCase(name) === name) return;
  const message =
    `This UniFFI's Python bindings spell the type both ${shown(name)} and ${shown(upperCamelCase(name))}, and fail on it. ` +
    `UniFFI ${shortVersion(ACRONYMS_BROKEN.until)} mends that.`;
  report(externalAcronym, typedef.name!, message);
}

function checkRubyArgument(argument: Argument, name: string, context: CheckContext): void {
  const isKeyword = RUBY_KEYWORDS.has(name);
  if ((!isKeyword && snakeCase(name) === name) || !isRustName(name)) return;
  // An error's fields are only ever read.
  if (argument.parent.kind === 'variant' && isUsedAsError(context.model, argument.parent.parent)) return;
  const declared = isKeyword ? `_${name}` : snakeCase(name);
  const message =
    `Before UniFFI ${shortVersion(RUBY_CAUGHT_UP_IN)} the Ruby bindings declare this as ${shown(declared)} and then use it ` +
    `as ${shown(name)}.`;
  const suggestion = isKeyword || RUBY_KEYWORDS.has(declared) ? plainerName(argument) : declared;
  context.report(NAME_CLASH_RULES.ruby, argument.name!, message, {
    fixes: () => renameFixes(context, argument, { suggestions: [suggestion] }),
  });
}

const RUBY_MODULE_QUALIFIED_SINCE = release(33);

/** Judged at the namespace, so that types need not depend on it. */
function checkRubyModule(namespace: Definition, name: string, context: CheckContext): void {
  if (context.version >= RUBY_MODULE_QUALIFIED_SINCE) return;
  const isClass = (item: Item): boolean => item.kind === 'dictionary' || item.kind === 'enum' || item.kind === 'interface';
  const type = context.model.alike(name).find(each => isClass(each) && upperCamelCase(each.name!.text) === upperCamelCase(name));
  if (!type) return;
  const message =
    `In Ruby the class ${shown(upperCamelCase(name))} hides the module of the same name from the bindings, so every call fails. ` +
    `UniFFI ${shortVersion(RUBY_MODULE_QUALIFIED_SINCE)} mends that.`;
  context.report(NAME_CLASH_RULES.ruby, namespace.name!, message, {
    related: [{ at: type.name!, message: 'The type' }],
    fixes: () => renameFixes(context, type, { suggestions: [plainerName(type)] }),
  });
}

export const olderReleaseCheck: Check = {
  rules: [externalAcronym, NAME_CLASH_RULES.ruby],
  definition(definition, context) {
    if (definition.kind === 'typedef' && definition.name) checkExternalName(definition, definition.name.text, context);
    if (!context.isActive(NAME_CLASH_RULES.ruby)) return;
    if (definition.kind === 'namespace' && definition.name) checkRubyModule(definition, definition.name.text, context);
    if (context.version >= RUBY_CAUGHT_UP_IN || definition.kind === 'callback') return;
    for (const argument of soundMembers(definition).flatMap(member => member.arguments)) {
      if (argument.name) checkRubyArgument(argument, argument.name.text, context);
    }
  },
};
