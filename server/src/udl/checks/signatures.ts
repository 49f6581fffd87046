/** Members written the way another language would. */
import { ATTRIBUTES } from '../../uniffi/attributes';
import { NO_RESULT_WORDS } from '../../uniffi/builtin-types';
import { FOREIGN_ASYNC_MODIFIERS, FOREIGN_MODIFIERS, WEBIDL_MODIFIERS } from '../foreign-words';
import { appendMember, outdented } from '../model/layout';
import type { Model } from '../model/model';
import { categoryOf, hasVariants } from '../model/types';
import { addAttribute, remove, replace, withDocs, withTrailingSpace } from '../syntax/edits';
import { attributeOf, hasAttribute, headOf, isCallable } from '../syntax/queries';
import { after, before, between, cover, indentOf, textOf, tokenIndexAt } from '../syntax/spans';
import type { Definition, Member, Span, Token } from '../syntax/tree';
import type { Check, CheckContext, FixDraft } from './check';
import { removal, shown } from './fixes';
import { syntaxRule } from './syntax-faults';
import { inNamespace, udlRule, withNamespace } from './udl-rule';

const error = '[Error]\nenum ShopError { "Closed" };';

const trailingResult = udlRule(
  'trailing-result',
  'A result type follows the arguments, as in `-> T`.',
  inNamespace('fn count() -> u32;'),
  inNamespace('u32 count();'),
);

const throwsClause = udlRule(
  'throws-clause',
  'An error follows the arguments, as in `throws E`.',
  inNamespace('void open() throws ShopError;', error),
  inNamespace('[Throws=ShopError]\nvoid open();', error),
);

const staticMethod = udlRule(
  'static-method',
  'A method is `static`.',
  withNamespace('interface Till {\n  static Till empty();\n};'),
  withNamespace('interface Till {\n  [Name=empty]\n  constructor();\n};'),
  {
    explanation:
      'A function that makes the object is a named constructor. Any other belongs in the namespace.',
  },
);

const missingName = udlRule(
  'missing-name',
  'A function or method lacks its name or its result type.',
  inNamespace('open();'),
  inNamespace('void open();'),
);

const missingEnumAttribute = udlRule(
  'missing-enum-attribute',
  'An `interface` holds variants but is not marked `[Enum]` or `[Error]`.',
  withNamespace('interface Price {\n  Free();\n  Cents(u32 amount);\n};'),
  withNamespace('[Enum]\ninterface Price {\n  Free();\n  Cents(u32 amount);\n};'),
);

/** A span with the space between it and the token before it. */
function withSpaceBefore(span: Span): Span {
  const { tokens } = span.piece;
  const previous = tokens[tokenIndexAt(tokens, span.start) - 1]!;
  return previous.kind === 'line-comment' ? span : cover(between(previous, span), span);
}

function staticFixes(model: Model, member: Member, word: Token): FixDraft[] {
  const { parent, type, name } = member;
  const fixes: FixDraft[] = [];
  if (!type || !name) return fixes;
  if (
    textOf(type) === parent.name?.text &&
    categoryOf(parent) === 'object' &&
    !attributeOf(member, 'Self')
  ) {
    fixes.push({
      title: 'Make it a named constructor',
      edits: [addAttribute(member, `Name=${name.text}`), replace(cover(word, name), 'constructor')],
    });
  }
  if (model.namespace?.close && model.alike(name.text).length === 0) {
    const whole = withDocs(member);
    const text =
      textOf(cover(whole, before(word))) + textOf(cover(after(withTrailingSpace(word)), whole));
    fixes.push({
      title: 'Move it into the namespace',
      edits: [
        remove(whole),
        appendMember(model, model.namespace, outdented(text, indentOf(whole))),
      ],
    });
  }
  return [...fixes, removal('`static`', word)];
}

function checkModifier(member: Member, word: Token, { model, report }: CheckContext): void {
  const { text } = word;
  if (text === 'static' && member.kind === 'method') {
    const advice =
      member.type?.name.text === member.parent.name?.text
        ? 'Write a constructor with `[Name=…]`.'
        : 'Write a function in the namespace.';
    report(staticMethod, word, `UniFFI has no static methods. ${advice}`, {
      fixes: () => staticFixes(model, member, word),
    });
  } else if (WEBIDL_MODIFIERS.has(text)) {
    // UniFFI passes over a lone `static` on a variant.
    if (text === 'static' && member.kind === 'variant' && member.modifiers[0] === word) return;
    report(syntaxRule('unsupported-webidl'), word, `UniFFI does not support \`${text}\` here.`, {
      fixes: () => [removal(`\`${text}\``, word)],
    });
  } else if (FOREIGN_ASYNC_MODIFIERS.has(text) && isCallable(member)) {
    const isAloneOnLine = withTrailingSpace(word).start < member.start;
    const adding = isAloneOnLine
      ? [replace(word, '[Async]')]
      : [addAttribute(member, 'Async'), remove(word)];
    const edits = hasAttribute(member, 'Async') ? [remove(word)] : adding;
    report(
      syntaxRule('foreign-keyword'),
      word,
      `UDL has no \`${text}\` keyword. Write the attribute \`[Async]\`.`,
      { fixes: () => [{ title: 'Change to `[Async]`', edits, safe: true }] },
    );
  } else if (FOREIGN_MODIFIERS.has(text)) {
    report(syntaxRule('foreign-keyword'), word, `UDL has no \`${text}\` keyword.`, {
      fixes: () => [removal(`\`${text}\``, word, true)],
    });
  } else if (text === 'optional' && member.type) {
    const edits =
      member.type.optional || member.default
        ? [remove(word)]
        : [remove(word), replace(after(member.type), '?')];
    const message =
      'Only arguments take `optional`. A field that may be absent has a type ending in `?`.';
    report(syntaxRule('foreign-keyword'), word, message, {
      fixes: () => [
        { title: edits.length > 1 ? 'Make the type optional' : 'Remove `optional`', edits },
      ],
    });
  }
}

function checkClauses(member: Member, { report }: CheckContext): void {
  const { trailingResult: result, throwsClause: clause, type, name, functionKeyword } = member;
  if (result && type && name) {
    const head = functionKeyword
      ? replace(functionKeyword, textOf(type))
      : replace(before(name), `${textOf(type)} `);
    report(
      trailingResult,
      result,
      `UDL puts the result type first: ${shown(`${textOf(type)} ${name.text}(…)`)}.`,
      {
        fixes: () => [
          {
            title: 'Put the result type first',
            edits: [head, replace(withSpaceBefore(result), '')],
            safe: true,
          },
        ],
      },
    );
  }
  if (clause) {
    const attribute = `Throws=${clause.name?.text ?? 'SomeError'}`;
    const edits = [addAttribute(member, attribute), replace(withSpaceBefore(clause), '')];
    report(throwsClause, clause, `UDL names the error in an attribute: \`[${attribute}]\`.`, {
      fixes: () =>
        clause.name && !hasAttribute(member, 'Throws')
          ? [{ title: `Change to \`[${attribute}]\``, edits, safe: true }]
          : [],
    });
  }
}

function checkName(member: Member, { model, report }: CheckContext): void {
  const { type, parent } = member;
  if (member.name || !type) return;
  const word = type.name.text;
  if (
    type.parameters ||
    type.optional ||
    NO_RESULT_WORDS.has(word) ||
    (word !== parent.name?.text && model.type(word))
  ) {
    report(missingName, type, `This ${member.kind} needs a name after its result type.`);
  } else if (categoryOf(parent) === 'object' && ['new', 'init', parent.name?.text].includes(word)) {
    report(missingName, type, 'A constructor is written `constructor(…)`.', {
      fixes: () => [{ title: 'Change to `constructor`', edits: [replace(type, 'constructor')] }],
    });
  } else {
    const message = `A ${member.kind} needs a result type and a name. With no result, write ${shown(`void ${word}(…)`)}.`;
    report(missingName, type, message, {
      fixes: () => [{ title: 'Insert `void`', edits: [replace(before(type), 'void ')] }],
    });
  }
}

/** Variants without `[Enum]` are one slip, not one for each of them. */
function lacksEnumAttribute(definition: Definition, { report }: CheckContext): boolean {
  const { members, attributes } = definition;
  const looksLikeVariant = (member: Member): boolean =>
    member.kind === 'method' && !member.name && /^[A-Z]/.test(member.type?.name.text ?? '');
  if (
    definition.kind !== 'interface' ||
    members.length === 0 ||
    !members.every(looksLikeVariant) ||
    members[0]!.type!.name.text === definition.name?.text
  )
    return false;
  const known = (attributes?.items ?? []).map(attribute => ATTRIBUTES.get(attribute.name.text));
  // A misspelt or damaged attribute, which is reported by itself, may have been `Enum`.
  if (definition.piece.faults.length > 0 || known.includes(undefined)) return true;
  // With an attribute that no enum can have, such as `[Trait]`, the members are meant as methods.
  const suitsVariants = known.every(
    facts => facts?.places.has('variants') || facts?.places.has('enum'),
  );
  if (!suitsVariants) return false;
  const kinds = /Error$/.test(definition.name?.text ?? '') ? ['Error', 'Enum'] : ['Enum', 'Error'];
  report(
    missingEnumAttribute,
    headOf(definition),
    'These members are variants, so the interface needs `[Enum]` or `[Error]`.',
    {
      fixes: () =>
        kinds.map(kind => ({
          title: `Add \`[${kind}]\``,
          edits: [addAttribute(definition, kind)],
        })),
    },
  );
  return true;
}

function checkKind(member: Member, { report }: CheckContext): boolean {
  const { parent } = member;
  let message: string | undefined;
  if (hasVariants(parent) && member.kind !== 'variant')
    message = `An enum or error holds only variants, as in \`Circle(f64 radius);\`, not ${member.kind}s.`;
  else if (member.kind === 'constructor' && parent.kind === 'namespace')
    message = 'A constructor belongs in an `interface`.';
  else if (member.kind === 'constructor' && parent.kind === 'callback')
    message = 'A callback interface has no constructors: foreign code makes its objects.';
  if (message) report(syntaxRule('wrong-member'), headOf(member), message);
  return message === undefined;
}

export const signatureCheck: Check = {
  rules: [trailingResult, throwsClause, staticMethod, missingName, missingEnumAttribute],
  definition(definition, context) {
    if (lacksEnumAttribute(definition, context)) return;
    for (const member of definition.members) {
      if (member.garbled || !checkKind(member, context)) continue;
      for (const word of member.modifiers) checkModifier(member, word, context);
      checkClauses(member, context);
      checkName(member, context);
    }
  },
};
