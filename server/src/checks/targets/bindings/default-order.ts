/** Arguments with defaults, in an order that a language's own functions do not allow. */
import { BUILTIN_TYPES } from '../../../language/builtin-types';
import type { Model } from '../../../model/model';
import { isExcluded } from '../../../project/uniffi-config';
import { replace } from '../../../syntax/edits';
import { isCallable } from '../../../syntax/queries';
import { after, before, textOf } from '../../../syntax/spans';
import type { Argument, Member } from '../../../syntax/tree';
import { shown, withoutDefault } from '../../fixes';
import type { Check, CheckContext, FixDraft } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { soundMembers, valueType } from '../questions';
import { ruleFamily } from '../target-rule';

const rules = ruleFamily(
  'default-order',
  title => `${title} does not allow this order of arguments with and without defaults.`,
  {
    python: {
      wrong: inNamespace('void sell(optional u32 count = 1, string item);'),
      right: inNamespace('void sell(string item, optional u32 count = 1);'),
      explanation:
        "An argument without a default cannot follow one that has a default: the module fails at `import`. A dictionary's fields may be in any order.",
    },
    ruby: {
      wrong: inNamespace(
        'void sell(optional u32 count = 1, string item, optional u8 discount = 0);',
      ),
      right: inNamespace(
        'void sell(string item, optional u32 count = 1, optional u8 discount = 0);',
      ),
      explanation: 'The arguments with defaults must stand together, or the file does not parse.',
    },
  },
);

function defaultsLast({ arguments: list }: Member): FixDraft {
  const ordered = [...list.filter(each => !each.default), ...list.filter(each => each.default)];
  const edits = list.flatMap((argument, index) =>
    ordered[index] === argument ? [] : [replace(argument, textOf(ordered[index]!))],
  );
  return { title: 'Move the arguments with defaults to the end', edits };
}

const EMPTY_VALUES: Readonly<Record<string, string>> = {
  string: '""',
  boolean: 'false',
  f32: '0.0',
  f64: '0.0',
};

function emptyValue(model: Model, argument: Argument): string | undefined {
  const type = valueType(model, argument);
  if (argument.type?.optional) return 'null';
  if (type?.kind !== 'builtin') return type?.kind === 'sequence' ? '[]' : undefined;
  return BUILTIN_TYPES.get(type.name)!.integer ? '0' : EMPTY_VALUES[type.name];
}

function moreDefaults(model: Model, required: readonly Argument[]): FixDraft[] {
  const values = required.map(argument => argument.name && emptyValue(model, argument));
  if (values.includes(undefined)) return [];
  const edits = required.flatMap((argument, index) => [
    ...(argument.optionalKeyword ? [] : [replace(before(argument.type!), 'optional ')]),
    replace(after(argument.name!), ` = ${values[index]}`),
  ]);
  return [
    {
      title:
        required.length === 1
          ? `Give ${shown(required[0]!.name!.text)} a default`
          : 'Give the later arguments defaults',
      edits,
    },
  ];
}

function checkCallable(member: Member, { model, project, report }: CheckContext): void {
  const list = member.arguments;
  const firstDefault = list.findIndex(each => each.default);
  const required = firstDefault < 0 ? [] : list.slice(firstDefault).filter(each => !each.default);
  const [first] = required;
  if (!first?.name || list.some(each => !each.name)) return;
  const early = list.slice(0, list.indexOf(required.at(-1)!)).filter(each => each.default);
  const fixes = (): FixDraft[] => [
    defaultsLast(member),
    ...moreDefaults(model, required),
    {
      title: early.length === 1 ? 'Remove the earlier default' : 'Remove the earlier defaults',
      edits: early.flatMap(each => withoutDefault(each).edits),
    },
  ];
  const lead = `${shown(first.name.text)} has no default but follows ${shown(list[firstDefault]!.name!.text)}, which has one`;
  if (!isExcluded(project, 'python', member))
    report(
      rules.python,
      first.name,
      `${lead}. Python refuses that, so the module fails at \`import\`.`,
      { fixes },
    );
  const splitsDefaults = list.findLastIndex(each => each.default) > list.indexOf(first);
  if (splitsDefaults && member.parent.kind !== 'callback' && !isExcluded(project, 'ruby', member)) {
    report(
      rules.ruby,
      first.name,
      `${lead}, and another follows. Ruby needs the arguments with defaults together.`,
      { fixes },
    );
  }
}

export const defaultOrderCheck: Check = {
  rules: Object.values(rules),
  definition(definition, context) {
    for (const member of soundMembers(definition))
      if (member.arguments.length > 1 && isCallable(member)) checkCallable(member, context);
  },
};
