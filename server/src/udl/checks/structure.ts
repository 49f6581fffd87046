/** One namespace, functions inside it, and definitions outside it. */
import { appendMember, insertBelow, outdented } from '../model/layout';
import type { Model } from '../model/model';
import { remove, replace, withComments, withDocs } from '../syntax/edits';
import { headOf } from '../syntax/queries';
import { before, indentOf, isComment, textOf } from '../syntax/spans';
import type { Definition, Item } from '../syntax/tree';
import { commentHidingNamespace } from './bare-returns';
import type { Check, CheckContext, FixDraft } from './check';
import { changeTo, shown } from './fixes';
import { missingNamespace } from './namespace-rule';
import { inNamespace, udlRule, withNamespace } from './udl-rule';
import { suggestedNamespace } from './whole-file';

const duplicateNamespace = udlRule(
  'duplicate-namespace',
  'A second namespace has another name.',
  withNamespace('namespace store {\n  void open();\n};'),
  inNamespace('void open();'),
  {
    explanation:
      'An interface has one namespace, though it may be written in several parts with the same name.',
  },
);

const functionOutsideNamespace = udlRule(
  'function-outside-namespace',
  'A function is written at the top level.',
  withNamespace('void open();'),
  inNamespace('void open();'),
);

const nestedDefinition = udlRule(
  'nested-definition',
  'A type is defined inside the namespace or inside another type.',
  inNamespace('interface Till {};'),
  withNamespace('interface Till {};'),
  {
    explanation:
      'Unlike a module in other languages, the namespace holds only functions. Types stand beside it, and belong to it all the same.',
  },
);

const movedText = (item: Item): string =>
  outdented(textOf(withComments(item)), indentOf(withComments(item)));

function moveIntoNamespace(model: Model, loose: Definition): FixDraft[] {
  const { namespace } = model;
  const member = loose.members[0]!;
  if (!namespace?.close || member.garbled) return [];
  return [
    {
      title: 'Move it into the namespace',
      edits: [remove(withComments(member)), appendMember(model, namespace, movedText(member))],
      safe: true,
    },
  ];
}

function moveOut(guest: Definition, host: Definition): FixDraft[] {
  if (!host.close || (!guest.close && guest.kind !== 'typedef')) return [];
  return [
    {
      title: `Move it out of the ${host.kind}`,
      edits: [remove(withComments(guest)), insertBelow(host, movedText(guest))],
      safe: true,
    },
  ];
}

function checkPlace(definition: Definition, { model, report }: CheckContext): void {
  const { host, name } = definition;
  if (definition.loose) {
    const member = definition.members[0]!;
    if (!member.garbled)
      report(functionOutsideNamespace, headOf(member), 'A function belongs inside the namespace.', {
        fixes: () => moveIntoNamespace(model, definition),
      });
  } else if (host) {
    const message =
      host.kind === 'namespace'
        ? 'A namespace holds only functions. Types are defined beside it.'
        : 'Definitions cannot be nested. Write this one at the top level.';
    report(nestedDefinition, definition.keyword, message, {
      fixes: () => moveOut(definition, host),
    });
  } else if (definition.kind === 'namespace' && name) {
    const first = model.namespace?.name;
    if (!first || first.text === name.text) return;
    report(
      duplicateNamespace,
      name,
      `This interface already has the namespace ${shown(first.text)}, and can have only one.`,
      {
        related: [{ at: first, message: 'The first namespace' }],
        fixes: () => [changeTo(name, textOf(first))],
      },
    );
  }
}

export const structureCheck: Check = {
  rules: [missingNamespace, duplicateNamespace, functionOutsideNamespace, nestedDefinition],
  definition: checkPlace,
  file({ path, tree }, { model, project, report }) {
    if (model.namespace || model.hidesNames || path !== model.files[0]!.path) return;
    // That comment is reported, as the cause.
    if (commentHidingNamespace(tree)) return;
    const piece = tree.pieces[0]!;
    const first = piece.definitions[0];
    const text = `namespace ${suggestedNamespace(project, path)} {};`;
    const top = first
      ? withDocs(first.loose ? first.members[0]! : first)
      : (piece.tokens.find(token => !isComment(token)) ?? {
          piece,
          start: piece.text.length,
          end: piece.text.length,
        });
    const edit = replace(
      before(top),
      first || piece.text.endsWith('\n') ? `${text}\n\n` : `\n${text}\n`,
    );
    report(
      missingNamespace,
      first ? headOf(first) : { piece, start: 0, end: 0 },
      `This interface has no namespace. Add \`${text}\`, even if it has no functions.`,
      { fixes: () => [{ title: `Add \`${text}\``, edits: [edit] }] },
    );
  },
};
