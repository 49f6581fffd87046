/** All the Rust that an interface needs and its crate lacks. */
import { stemOf } from '../../base/paths';
import type { RustMacro } from '../../rust/source/items';
import { isCallable, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { rustFunctionOf } from '../counterparts';
import { hasName, isFirstOfItsName, isInScaffolding, type NamedDefinition } from '../definitions';
import { findFieldGaps, findGap, findOutOfScope, findUnconvertedType, type Gap } from '../gaps';
import type { RustSide } from '../rust-side';
import { StubWriter, type WrittenStubs } from './writer';

export interface StubPlan extends WrittenStubs {
  /** The UDL items that these give Rust to, such as `Basket.add`. */
  readonly written: readonly string[];
  /** Those that need more than an insertion into this crate. */
  readonly unwritable: readonly string[];
  /** Those that were not found, but that a macro, a `cfg` or unread code may hold. */
  readonly uncertain: readonly string[];
}

const NO_SINGLE_INCLUDE = 'No single `include_scaffolding!` for this file can be seen in the crate';

const mentionsScaffolding = ({ name, text }: RustMacro): boolean =>
  /scaffolding|\.uniffi\.rs/.test(name + text);

/** Why stubs cannot be written with certainty, if so. */
export function obstacleToStubs({ include, index }: RustSide): string | undefined {
  if (index.whyPartial !== undefined) {
    return `${index.whyPartial}. What seems to be missing may be there, so nothing was written.`;
  }
  if (include) return undefined;
  const { modules, calls } = index.crate;
  if (calls.some(mentionsScaffolding) || modules.some(module => module.isIncomplete)) {
    return `${NO_SINGLE_INCLUDE}, so its items have no place to go.`;
  }
  const suspect = calls.find(call => index.macros.maySetUpScaffolding(call));
  if (!suspect) return undefined;
  return (
    `${NO_SINGLE_INCLUDE}, but \`${suspect.name}!\` may expand to one, so nothing was written. ` +
    'If it does not, add the include yourself and try again.'
  );
}

function dottedNameOf(item: Item): string {
  const name = nameOf(item) ?? '';
  if (isDefinition(item) || item.kind === 'function') return name;
  return `${dottedNameOf(item.parent)}.${name}`;
}

class Planner {
  private readonly writer: StubWriter;
  private readonly written: string[] = [];
  private readonly unwritable: string[] = [];
  private readonly uncertain: string[] = [];
  /** A function may be declared twice. */
  private readonly handledGaps = new Set<string>();

  constructor(
    private readonly side: RustSide,
    private readonly unit: Unit,
  ) {
    const { model, project } = unit;
    this.writer = new StubWriter(side, { model, version: project.version, ownCrateOnly: true });
  }

  plan(): StubPlan {
    const { model, project } = this.unit;
    for (const definition of model.definitions.filter(hasName)) {
      if (definition.kind === 'namespace') {
        this.planMembers(definition);
      } else if (isFirstOfItsName(model, definition)) {
        if (isInScaffolding(model, definition, project.version)) this.planType(definition);
      }
    }
    if (!this.side.include) this.addInclude();
    const { written, unwritable, uncertain } = this;
    return { ...this.writer.finish(), written, unwritable, uncertain };
  }

  private planType(definition: NamedDefinition): void {
    const gap = findGap(this.side, definition);
    if (gap) return this.fill(gap);
    const name = definition.name.text;
    if (findUnconvertedType(this.side, definition) && this.writer.addConverter(definition)) {
      this.written.push(name);
      return;
    }
    const { shape, declarations } = this.side.findType(name);
    if (shape.kind === 'item') this.planMembers(definition);
    else if (shape.kind === 'unknown' && declarations.length === 0) this.uncertain.push(name);
  }

  private planMembers(definition: Definition): void {
    for (const member of definition.members) {
      const gap = findGap(this.side, member);
      if (gap) {
        this.fill(gap);
      } else if (!isCallable(member)) {
        for (const fieldGap of findFieldGaps(this.side, member)) this.fill(fieldGap);
      } else if (rustFunctionOf(this.side, member).found.length === 0) {
        this.uncertain.push(dottedNameOf(member));
      }
    }
  }

  private fill(gap: Gap): void {
    const name = dottedNameOf(gap.item);
    if (this.handledGaps.has(name)) return;
    this.handledGaps.add(name);
    if (this.importOrWrite(gap)) this.written.push(name);
    else this.unwritable.push(name);
  }

  private importOrWrite(gap: Gap): boolean {
    const existing = findOutOfScope(this.side, gap);
    if (existing?.importPath !== undefined) {
      this.writer.importIntoScope(existing.importPath);
      return true;
    }
    // A second type of one name would hide the mistake, but a private function may be unrelated.
    if (existing && gap.kind === 'type') return false;
    return this.writer.fill(gap);
  }

  private addInclude(): void {
    const [firstFile = this.unit] = this.unit.model.files;
    const stem = JSON.stringify(stemOf(firstFile.path));
    this.writer.addToScope(() => `uniffi::include_scaffolding!(${stem});`);
    this.written.push('include_scaffolding!');
  }
}

export const planStubs = (side: RustSide, unit: Unit): StubPlan => new Planner(side, unit).plan();
