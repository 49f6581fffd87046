/** There is one namespace, with the functions inside it and the definitions outside it. */
import { inNamespace, withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { appendMember, insertBelow, outdented } from '../model/layout';
import type { Model } from '../model/model';
import { remove, withComments } from '../syntax/edits';
import { headOf } from '../syntax/queries';
import { indentOf, textOf } from '../syntax/spans';
import type { Definition, Member, Name, Span } from '../syntax/tree';
import type { Check, CheckContext, FixDraft } from './check';
import { changeTo } from './fixes';

const duplicateNamespace: Rule = {
  code: 'duplicate-namespace',
  group: 'udl',
  level: 'error',
  summary: 'A second namespace has another name.',
  explanation:
    'An interface has one namespace, though it may be written in several parts with the same name.',
  wrong: withNamespace('namespace store {\n  void open();\n};'),
  right: inNamespace('void open();'),
};

const functionOutsideNamespace: Rule = {
  code: 'function-outside-namespace',
  group: 'udl',
  level: 'error',
  summary: 'A function is written at the top level.',
  wrong: withNamespace('void open();'),
  right: inNamespace('void open();'),
};

const nestedDefinition: Rule = {
  code: 'nested-definition',
  group: 'udl',
  level: 'error',
  summary: 'A type is defined inside the namespace or inside another type.',
  explanation:
    'Unlike a module in other languages, the namespace holds only functions. Types stand beside ' +
    'it, and belong to it all the same.',
  wrong: inNamespace('interface Till {};'),
  right: withNamespace('interface Till {};'),
};

const outdentedText = (span: Span): string => outdented(textOf(span), indentOf(span));

function moveIntoNamespace(model: Model, member: Member): FixDraft[] {
  const { namespace } = model;
  if (!namespace?.close) return [];
  const moved = withComments(member);
  const edits = [remove(moved), appendMember(model, namespace, outdentedText(moved))];
  return [{ title: 'Move it into the namespace', edits, safe: true }];
}

function checkTopLevelFunction(
  { members: [member] }: Definition,
  { model, report }: CheckContext,
): void {
  if (!member || member.hasSyntaxError) return;
  report(functionOutsideNamespace, headOf(member), 'A function belongs inside the namespace.', {
    fixes: () => moveIntoNamespace(model, member),
  });
}

function moveOutOf(host: Definition, nested: Definition): FixDraft[] {
  const hasKnownEnd = nested.close !== undefined || nested.kind === 'typedef';
  if (!host.close || !hasKnownEnd) return [];
  const moved = withComments(nested);
  const edits = [remove(moved), insertBelow(host, outdentedText(moved))];
  return [{ title: `Move it out of the ${host.kind}`, edits, safe: true }];
}

function reportNested(nested: Definition, host: Definition, { report }: CheckContext): void {
  const message =
    host.kind === 'namespace'
      ? 'A namespace holds only functions. Types are defined beside it.'
      : 'Definitions cannot be nested. Write this one at the top level.';
  report(nestedDefinition, nested.keyword, message, { fixes: () => moveOutOf(host, nested) });
}

function checkNamespaceName(name: Name, { model, report }: CheckContext): void {
  const first = model.namespace?.name;
  if (!first || first.text === name.text) return;
  const firstName = shown(first.text);
  const message = `This interface already has the namespace ${firstName}, and can have only one.`;
  report(duplicateNamespace, name, message, {
    related: [{ at: first, message: 'The first namespace' }],
    fixes: () => [changeTo(name, textOf(first))],
  });
}

export const structureCheck: Check = {
  rules: [duplicateNamespace, functionOutsideNamespace, nestedDefinition],
  definition(definition, context) {
    const { kind, name, host } = definition;
    if (definition.loose) checkTopLevelFunction(definition, context);
    else if (host) reportNested(definition, host, context);
    else if (kind === 'namespace' && name) checkNamespaceName(name, context);
  },
};
