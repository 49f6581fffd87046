/**
 * Judges the mapping of a whole crate as judge.ts does that of an interface: by a unique docstring
 * on each element. Where the generator writes none, the declaration must have the element's name,
 * and lie inside a declaration of the element's parent.
 */
import { childrenOf } from '../../src/api';
import { foldedName } from '../../src/base/casing';
import { groupBy } from '../../src/base/collections';
import { applyEdits } from '../../src/base/edits';
import { isWrittenInRust } from '../../src/rust/lowering';
import { markAbove, markBelow, marked } from './judge';

const withDescendants = element => [element, ...childrenOf(element).flatMap(withDescendants)];

/** The namespace and the types of other crates have no declaration of their own. */
const judgedElementsOf = api =>
  api.definitions
    .filter(({ kind, crate }) => kind !== 'namespace' && kind !== 'outside' && !crate)
    .flatMap(withDescendants);

const markOf = element => `<mark ${element.key}>`;

/** Gives each element its mark, as unsaved text. What a macro writes is left as it is. */
export async function markCrate(analysis, path) {
  const library = await analysis.libraries.settled(path);
  const declarations = library.own.exports.items
    .flatMap(item => [item, ...(item.callables ?? item.methods ?? item.variants ?? [])])
    .flatMap(part => [part, ...(part.fields ?? [])])
    .filter(({ kind, declaration }) => declaration && kind !== 'custom' && !declaration.isFromMacro)
    .map(({ declaration }) => `${declaration.path} ${declaration.start}`);
  const markable = new Set(declarations);
  const edits = judgedElementsOf(library.api)
    .filter(element => isWrittenInRust(element) && element.kind !== 'parameter')
    .map(element => ({ element, ...element.origin.declaration().locate() }))
    .filter(({ path, start }) => markable.has(`${path} ${start}`))
    .map(({ element, path, start }) => ({
      path,
      start,
      end: start,
      text: `#[doc = "${markOf(element)}"] `,
    }));
  const udlFiles = library.own.udl?.model.files ?? [];
  for (const [file, inFile] of groupBy(edits, edit => edit.path))
    analysis.workspace.setText(file, applyEdits(library.index.textOf(file), inFile));
  for (const { path, tree } of udlFiles) analysis.workspace.setText(path, marked(tree.text));
}

const plain = name => foldedName(name).replace(/exception$/, 'error');

function hasItsName(element, declaration, output) {
  if (element.isPrimary && declaration.kind === 'constructor') return true;
  if (element.isPositional && output.target.name === 'swift') {
    const { file, start } = declaration;
    const before = file.text.slice(file.text.lastIndexOf('case ', start), start);
    const commas = before.replace(/\[[^\]]*\]/g, '').split(',').length - 1;
    return commas === element.parent.fields.indexOf(element);
  }
  return plain(declaration.name) === plain(element.name);
}

/** From 0.33, Python declares a variant outside its enum. */
function liesInItsParent({ parent }, declaration, { keys }) {
  if (!parent) return true;
  const holders = [...keys].filter(([, key]) => key === parent.key).map(([holder]) => holder);
  return holders.some(
    ({ name, file, start, end }) =>
      declaration.owner === name ||
      (file === declaration.file && start < declaration.start && declaration.end <= end),
  );
}

/** The keys of the elements of a marked crate, by verdict. `byName` are among those that are right. */
export async function judgeCrate(output, given) {
  const mapping = given ?? (await output.mapping());
  const [{ text }] = output.generated;
  const marks = new Set(text.match(/<mark [^>]*>/g));
  const isPython = output.target.name === 'python';
  const findMark = isPython ? markBelow : markAbove;
  const verdicts = { right: [], byName: [], unmapped: [], wrong: [] };
  for (const element of judgedElementsOf(await output.snapshot.createApi())) {
    const declaration = mapping.primary.get(element.key);
    // From 0.30, Python has a field's docstring in the constructor's body, if at all.
    const isInBody = isPython && element.kind === 'field' && output.project.version >= 3000;
    const hasMark = marks.has(markOf(element)) && !isInBody;
    if (!declaration) {
      verdicts.unmapped.push(element.key);
      continue;
    }
    const isRight = hasMark
      ? findMark(declaration.file.text, declaration.nameRange.start) === markOf(element)
      : hasItsName(element, declaration, output) && liesInItsParent(element, declaration, mapping);
    verdicts[isRight ? 'right' : 'wrong'].push(element.key);
    if (isRight && !hasMark) verdicts.byName.push(element.key);
  }
  return verdicts;
}
