/** All the Rust that an interface needs and its crate lacks. */
import type { FileEdit } from '../../base/edits';
import { stemOf } from '../../base/paths';
import { isCallable, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { callableOf } from '../counterparts';
import type { RustSide } from '../rust-side';
import { isGap, isInScaffolding, lacksConverter } from './gaps';
import { StubWriter, strayOf, type Addition } from './writer';

export interface Plan {
  readonly edits: readonly FileEdit[];
  readonly additions: readonly Addition[];
  /** The UDL items that these give Rust to, such as `Basket.add`. */
  readonly written: readonly string[];
  /** Those that need more than an insertion into this crate. */
  readonly unwritable: readonly string[];
  /** Those that were not found, but that a macro, a `cfg` or unread code may hold. */
  readonly unsure: readonly string[];
}

function titleOf(item: Item): string {
  return isDefinition(item) || item.kind === 'function'
    ? nameOf(item)!
    : `${titleOf(item.parent)}.${nameOf(item)}`;
}

/** Why stubs cannot be written with certainty, if so. */
export function obstacleToStubs({ include, index }: RustSide): string | undefined {
  if (index.whyPartial !== undefined)
    return `${index.whyPartial}. What seems to be missing may be there, so nothing was written.`;
  if (include) return undefined;
  const { modules } = index.crate;
  const calls = modules.flatMap(module => module.calls);
  const unseen = 'No single `include_scaffolding!` for this file can be seen in the crate';
  const isMentioned = calls.some(call => /scaffolding|\.uniffi\.rs/.test(call.name + call.text));
  if (isMentioned || modules.some(module => module.incomplete))
    return `${unseen}, so its items have no place to go.`;
  const suspect = calls.find(call => index.macros.maySetUpScaffolding(call));
  return (
    suspect &&
    `${unseen}, but \`${suspect.name}!\` may expand to one, so nothing was written. If it does not, add the include yourself and try again.`
  );
}

export function planStubs(side: RustSide, { model, project: { version } }: Unit): Plan {
  const writer = new StubWriter(side, model, version, true);
  const [written, unwritable, unsure]: [string[], string[], string[]] = [[], [], []];
  const filled = new Set<string>();
  const fill = (item: Item): void => {
    if (filled.has(titleOf(item))) return;
    filled.add(titleOf(item));
    const stray = strayOf(side, item);
    // A second type of the same name would hide the mistake; a private function of that name may be anything.
    const isPrivateType = stray && stray.importPath === undefined && isDefinition(item);
    const isDone =
      stray?.importPath === undefined
        ? !isPrivateType && writer.add(item)
        : writer.import(stray.importPath);
    (isDone ? written : unwritable).push(titleOf(item));
  };
  const fillMembers = (definition: Definition): void => {
    for (const member of definition.members) {
      if (isGap(side, member)) fill(member);
      else if (!isCallable(member))
        member.arguments.filter(field => isGap(side, field)).forEach(fill);
      else if (callableOf(side, member).found.length === 0) unsure.push(titleOf(member));
    }
  };
  const fillType = (definition: Definition): void => {
    const { shape, declared } = side.type(definition.name!.text);
    if (isGap(side, definition)) fill(definition);
    else if (lacksConverter(side, definition) && writer.addConverter(definition))
      written.push(titleOf(definition));
    else if (shape.kind === 'item') fillMembers(definition);
    else if (shape.kind === 'unknown' && declared.length === 0) unsure.push(titleOf(definition));
  };

  for (const definition of model.definitions) {
    // UniFFI lets a definition be repeated word for word.
    const isFirst = model.type(definition.name!.text) === definition;
    if (definition.kind === 'namespace') fillMembers(definition);
    else if (isFirst && isInScaffolding(model, definition, version)) fillType(definition);
  }
  if (!side.include) {
    writer.inModule(
      side.scope,
      () => `uniffi::include_scaffolding!(${JSON.stringify(stemOf(model.files[0]!.path))});`,
    );
    written.push('include_scaffolding!');
  }
  return { ...writer.finish(), written, unwritable, unsure };
}
