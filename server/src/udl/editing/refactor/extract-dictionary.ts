/** Moves a callable's arguments into a new dictionary, which it takes in their place. */
import { upperCamelCase } from '../../../base/casing';
import { applyEdits, type FileEdit } from '../../../base/edits';
import { chainOf, configNames, resolveConfigName } from '../../config-names';
import { indentUnit, insertBelow } from '../../model/layout';
import type { Model } from '../../model/model';
import { categoryOf, partsOf, typeOf } from '../../model/types';
import { hasAttribute, nameOf } from '../../syntax/queries';
import { cover, isComment, tokensIn } from '../../syntax/spans';
import { SyntaxTree } from '../../syntax/syntax-tree';
import type { Argument, Item, Member, Span } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { formatTree } from '../format';
import type { Draft } from './refactoring';

function unusedName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  for (let number = 2; isTaken(name); number++) name = `${base}${number}`;
  return name;
}

function holdsCallback(model: Model, argument: Argument): boolean {
  const type = typeOf(model, argument);
  return (
    type !== undefined &&
    partsOf(type).some(part => part.kind === 'named' && categoryOf(part.definition) === 'callback')
  );
}

function obstacleTo(
  model: Model,
  callable: Member,
  moved: readonly Argument[],
): string | undefined {
  if (moved.some(argument => hasAttribute(argument, 'ByMutRef')))
    return 'A field cannot be borrowed, so the caller would no longer see what Rust writes.';
  if (moved.some(argument => holdsCallback(model, argument)))
    return 'A dictionary cannot hold a callback interface. Convert that to `[Trait, WithForeign]` first.';
  const before = callable.arguments.slice(0, callable.arguments.indexOf(moved[0]!));
  return before.some(argument => argument.default)
    ? 'The new argument would have no default, and would follow one that has.'
    : undefined;
}

/** The list's text with each argument written as a field. Comments stay where they are. */
function asFields(list: Span, moved: readonly Argument[]): string {
  const code = (span: Span): Span[] => tokensIn(span).filter(token => !isComment(token));
  const fields = moved.map(argument => cover(argument.type!, argument));
  const kept = new Set(fields.flatMap(code));
  const edits = [
    ...code(list)
      .filter(token => !kept.has(token))
      .map(({ start, end }) => ({ start, end, text: '' })),
    ...fields.map(({ end }) => ({ start: end, end, text: ';' })),
  ];
  return applyEdits(list.piece.text.slice(0, list.end), edits).slice(list.start);
}

/** The `rename` entries of the moved arguments become those of the fields. */
function followInConfig(
  { model, project }: Unit,
  moved: ReadonlySet<Item>,
  dictionary: string,
): FileEdit[] {
  const { config } = project;
  return (config ? configNames(config) : []).flatMap(name => {
    const item =
      name.option === 'rename' ? resolveConfigName(model, project, name).at(-1) : undefined;
    return item && moved.has(item)
      ? [
          {
            path: config!.path,
            start: name.start,
            end: name.end,
            text: `${dictionary}.${nameOf(item)}`,
          },
        ]
      : [];
  });
}

/** Takes the arguments that the selection reaches into, or all of them where there is none. */
export function extractDictionary(unit: Unit, callable: Member, selection: Span): Draft {
  const { model } = unit;
  const selected =
    selection.end > selection.start
      ? callable.arguments.filter(each => each.start < selection.end && selection.start < each.end)
      : [];
  const isPart = selected.length > 1 && selected.length < callable.arguments.length;
  const moved = isPart ? selected : callable.arguments;
  const offer = {
    title: `Move the ${isPart ? 'selected ' : ''}arguments to a new dictionary`,
    kind: 'extract',
  } as const;
  const obstacle = obstacleTo(model, callable, moved);
  if (obstacle) return { ...offer, obstacle };

  const { piece, start, end } = callable.parentheses!;
  const list = isPart ? cover(moved[0]!, moved.at(-1)!) : { piece, start: start + 1, end: end - 1 };
  const stem = chainOf(callable).map(item =>
    item === callable ? upperCamelCase(nameOf(item)!) : nameOf(item),
  );
  const dictionary = unusedName(`${stem.join('')}Args`, name => model.alike(name).length > 0);
  const gone = new Set(moved);
  const remaining = new Set(callable.arguments.filter(each => !gone.has(each)).map(nameOf));
  const argument = unusedName('args', name => remaining.has(name));
  const style = { indent: indentUnit(model, callable.parent), indentWidth: 0, width: Infinity };
  const text = formatTree(
    SyntaxTree.parse(`dictionary ${dictionary} {${asFields(list, moved)}};`),
    style,
  ).trimEnd();
  const edits = [
    { span: list, text: `${dictionary} ${argument}`, dropsComment: true },
    insertBelow(callable.parent, text),
    ...followInConfig(unit, gone, dictionary),
  ];
  return { ...offer, edits };
}
