/**
 * Judges a mapping without the mapper's own search, and without knowing how names are converted. Each item gets a unique
 * docstring, which the generator carries to its declaration; a mapping is right if it points at what that docstring is on.
 */
import { applyEdits } from '../../src/base/edits';
import { categoryOf } from '../../src/udl/model/categories';
import { withDocs } from '../../src/udl/syntax/edits';
import { itemsOf, nameOf } from '../../src/udl/syntax/queries';
import { SyntaxTree } from '../../src/udl/syntax/syntax-tree';

/** An item's key, worked out from its syntax and so without the model. */
export function keyOf(item) {
  if (item.kind === 'namespace') return '';
  const isTopLevel = !item.parent || item.parent.kind === 'namespace';
  return isTopLevel ? nameOf(item) : `${keyOf(item.parent)}.${nameOf(item)}`;
}

const markOf = item => `<mark ${keyOf(item)}>`;

const takesDocstring = item => !['namespace', 'typedef', 'argument'].includes(item.kind);

/** The text with each item's mark as the last line of its docstring. */
export function marked(text) {
  const tree = SyntaxTree.parse(text);
  const edits = tree.definitions
    .flatMap(itemsOf)
    .filter(takesDocstring)
    .map(item => {
      const offset =
        item.docs.length > 0
          ? tree.rangeOf(item.docs.at(-1)).end
          : tree.rangeOf(withDocs(item)).start;
      return { start: offset, end: offset, text: `\n/// ${markOf(item)}\n` };
    });
  // UniFFI refuses a plain comment before a file's first docstring.
  const [first] = tree.definitions;
  return applyEdits(text, edits).slice(first ? tree.rangeOf(withDocs(first)).start : 0);
}

const KEYWORD =
  /(?<![`\w:])(?:fun|func|class|struct|protocol|interface|object|case|var|val|let|typealias|enum(?! class))\s/g;

/** The mark of the docstring that stands right above a name, with only that declaration's own modifiers between. */
export function markAbove(text, offset) {
  const start = text.lastIndexOf('<mark ', offset);
  const [, mark, between = '{'] =
    /^(<mark [^>]*>)[^]*?\*\/([^]*)$/.exec(text.slice(start, offset)) ?? [];
  const bare = between.replace(/@\w+\([^()]*\)|^\s*\/\/.*/gm, '');
  return /[{}(),;:]/.test(bare) || (bare.match(KEYWORD) ?? []).length > 1 ? undefined : mark;
}

/** The mark of the docstring that opens on the line after a name's. */
export function markBelow(text, offset) {
  const opening = /.*\n\s*"""\n/y;
  opening.lastIndex = offset;
  if (!opening.test(text)) return undefined;
  const end = text.indexOf('>', text.indexOf('<mark ', offset)) + 1;
  return /<mark [^>]*>$/.exec(text.slice(opening.lastIndex, end).split(/^\s*"""$/m)[0])?.[0];
}

/** A variant's fields can have no docstring, and Python drops those of a dictionary's from 0.30. They must stand in order in their parent. */
function standsInOrder(item, { primary }) {
  const siblings = item.kind === 'argument' ? item.parent.arguments : item.parent.members;
  const parent = primary.get(keyOf(item.parent));
  const offsets = [
    parent?.start,
    ...siblings.map(each => primary.get(keyOf(each))?.nameRange.start),
    parent?.end,
  ];
  return offsets.every((offset, index) => index === 0 || offsets[index - 1] < offset);
}

function isRight(item, declaration, output, mapping) {
  const {
    file: { text },
    nameRange,
  } = declaration;
  const isPython = output.target.name === 'python';
  if (item.kind === 'typedef')
    return (isPython ? /^\w+ = / : /^public typealias /).test(
      text.slice(declaration.start, declaration.end),
    );
  if (
    item.kind === 'argument' ||
    (item.kind === 'field' && isPython && output.project.version >= 3000)
  ) {
    return (
      standsInOrder(item, mapping) &&
      isRight(item.parent, mapping.primary.get(keyOf(item.parent)), output, mapping)
    );
  }
  return (isPython ? markBelow : markAbove)(text, nameRange.start) === markOf(item);
}

/** The namespace and outside types have no declaration of their own, and arguments are not counted. */
export const judgedItems = definitions =>
  definitions.flatMap(itemsOf).filter(item => {
    if (item.kind === 'typedef')
      return categoryOf(item) === 'custom' && !item.attributes.items[0].values.length;
    return item.kind === 'argument' ? item.parent.kind === 'variant' : item.kind !== 'namespace';
  });

/** The keys of the items of a marked interface, by verdict. */
export async function judge(output, given) {
  const mapping = given ?? (await output.mapping());
  const verdicts = { right: [], unmapped: [], wrong: [] };
  for (const item of judgedItems(output.snapshot.files.flatMap(file => file.tree.definitions))) {
    const declaration = mapping.primary.get(keyOf(item));
    verdicts[
      !declaration ? 'unmapped' : isRight(item, declaration, output, mapping) ? 'right' : 'wrong'
    ].push(keyOf(item));
  }
  return verdicts;
}
