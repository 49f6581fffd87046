/** Gives an async function a tokio runtime. */
import type { FileEdit } from '../../base/edits';
import type { Fix } from '../../diagnostics/diagnostic';
import { addFeatureEdit } from '../../project/cargo/manifest-edits';
import type { Project } from '../../project/project';
import type { InModule } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { addArgument } from '../../rust/lowering/attribute-edits';
import type { RustAttribute, RustFunction } from '../../rust/source/items';
import { TokenList } from '../../rust/source/skeleton/token-list';
import { lastBefore } from '../../rust/source/token-paths';
import { Inserter } from '../stubs/insertion';
import { addDependencyEdits, type NewDependency } from '../stubs/manifest';

const ASYNC_COMPAT: NewDependency = { packageName: 'async-compat', requirement: '0.2' };
const OPENING = 'async_compat::Compat::new(async move {';

/** Where each line with code or a comment starts, between two tokens. A string stays as it is. */
function lineStartsIn(tokens: TokenList, opener: number): number[] {
  const starts: number[] = [];
  for (let index = opener; index < tokens.length - 1; index++) {
    const { end } = tokens.rangeOf(index);
    const gapAndNext = tokens.text.slice(end, tokens.rangeOf(index + 1).start + 1);
    for (const match of gapAndNext.matchAll(/\n(?=[ \t]*\S)/g)) starts.push(end + match.index + 1);
  }
  return starts;
}

function wrapBodyEdits(index: RustIndex, item: RustFunction): FileEdit[] {
  const tokens = TokenList.of(index.textAt(item));
  if (!tokens) return [];
  const opener = lastBefore(tokens, 0, ['{']) + 1;
  const file = new Inserter(item.path, index.textOf(item.path));
  const afterOpener = item.start + tokens.rangeOf(opener).end;
  const closer = item.end - 1;
  const lineStarts = lineStartsIn(tokens, opener).map(offset => item.start + offset);
  const outer = file.indentAt(item.start);
  const closerLine = lineStarts.pop();
  const [firstLine] = lineStarts;
  if (firstLine === undefined || closerLine !== closer - outer.length) {
    return [file.at(afterOpener, ` ${OPENING}`), file.at(closer, '}).await ')];
  }
  const inner = /^[ \t]*/.exec(index.textOf(item.path).slice(firstLine))?.[0] ?? '';
  const unit = inner.slice(outer.length);
  return [
    file.at(firstLine, `${inner}${OPENING}\n${unit}`),
    ...lineStarts.slice(1).map(offset => file.at(offset, unit)),
    file.at(closerLine, `${inner}})\n${inner}.await\n`),
  ];
}

export function compatFixes(
  index: RustIndex,
  { item, module }: InModule<RustFunction>,
  project: Project,
): Fix[] {
  // In a block, a value no longer coerces to the trait object that the function returns.
  const mayCoerce = /\bdyn\b/.test(item.result?.text ?? '');
  if (module.crate !== index.crate || !item.asyncKeyword || mayCoerce) return [];
  const edits = [...wrapBodyEdits(index, item), ...addDependencyEdits(project, ASYNC_COMPAT)];
  return [{ title: 'Wrap the body in `async_compat::Compat`', edits }];
}

/** Undefined if the manifest has a form that cannot be edited. */
function tokioFeatureEdits({ manifests, crate }: Project): FileEdit[] | undefined {
  const uniffi = crate?.dependencies.find(
    ({ packageName, section }) => packageName === 'uniffi' && section === 'dependencies',
  );
  if (!manifests || !uniffi) return undefined;
  if (uniffi.features.includes('tokio')) return [];
  const edit = addFeatureEdit(manifests, uniffi, 'tokio');
  return edit && [edit];
}

export function runtimeOptionFixes(
  index: RustIndex,
  attribute: RustAttribute,
  project: Project,
): Fix[] {
  const featureEdits = tokioFeatureEdits(project);
  if (!featureEdits) return [];
  const option = 'async_runtime = "tokio"';
  const edit = addArgument(attribute, index.textOf(attribute.path), option);
  return [{ title: `Add \`${option}\``, edits: [edit, ...featureEdits] }];
}
