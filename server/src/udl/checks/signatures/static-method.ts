/** A `static` method, and the two things that it may be meant as. */
import { withNamespace } from '../../../diagnostics/examples';
import type { Rule } from '../../../diagnostics/rule';
import { categoryOf } from '../../model/categories';
import { appendMember, outdented } from '../../model/layout';
import type { Model } from '../../model/model';
import { addAttribute, remove, replace, withDocs, withTrailingSpace } from '../../syntax/edits';
import { hasAttribute } from '../../syntax/queries';
import { after, before, cover, indentOf, textOf } from '../../syntax/spans';
import type { Member, Name, Token, TypeNode } from '../../syntax/tree';
import type { CheckContext, FixDraft } from '../check';
import { removal } from '../fixes';

export const staticMethod: Rule = {
  code: 'static-method',
  group: 'udl',
  level: 'error',
  summary: 'A method is `static`.',
  explanation:
    'A function that makes the object is a named constructor. Any other belongs in the namespace.',
  wrong: withNamespace('interface Till {\n  static Till empty();\n};'),
  right: withNamespace('interface Till {\n  [Name=empty]\n  constructor();\n};'),
};

function canBeConstructor(method: Member, result: TypeNode): boolean {
  const { parent } = method;
  const returnsItsObject = textOf(result) === parent.name?.text && categoryOf(parent) === 'object';
  return returnsItsObject && !hasAttribute(method, 'Self');
}

const toNamedConstructor = (method: Member, name: Name, keyword: Token): FixDraft => ({
  title: 'Make it a named constructor',
  edits: [addAttribute(method, `Name=${name.text}`), replace(cover(keyword, name), 'constructor')],
});

function moveIntoNamespace(model: Model, method: Member, name: Name, keyword: Token): FixDraft[] {
  const { namespace } = model;
  const isNameTaken = model.namedLike(name.text).length > 0;
  if (!namespace?.close || isNameTaken) return [];
  const whole = withDocs(method);
  const beforeKeyword = textOf(cover(whole, before(keyword)));
  const afterKeyword = textOf(cover(after(withTrailingSpace(keyword)), whole));
  const text = outdented(beforeKeyword + afterKeyword, indentOf(whole));
  const edits = [remove(whole), appendMember(model, namespace, text)];
  return [{ title: 'Move it into the namespace', edits }];
}

function staticFixes(model: Model, method: Member, keyword: Token): FixDraft[] {
  const { type, name } = method;
  if (!type || !name) return [];
  return [
    ...(canBeConstructor(method, type) ? [toNamedConstructor(method, name, keyword)] : []),
    ...moveIntoNamespace(model, method, name, keyword),
    removal('`static`', keyword),
  ];
}

export function reportStaticMethod(
  method: Member,
  keyword: Token,
  { model, report }: CheckContext,
): void {
  const returnsOwnType = method.type?.name.text === method.parent.name?.text;
  const advice = returnsOwnType
    ? 'Write a constructor with `[Name=…]`.'
    : 'Write a function in the namespace.';
  report(staticMethod, keyword, `UniFFI has no static methods. ${advice}`, {
    fixes: () => staticFixes(model, method, keyword),
  });
}
