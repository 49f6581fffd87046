/** The struct or enum under `#[uniffi::remote]`, against the type that it mirrors. */
import type { Location } from '../../base/ranges';
import { nearest } from '../../base/spelling';
import type { Fix } from '../../diagnostics/diagnostic';
import { shown, spellingHint } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import type { ExportedBase, ExportedEnum, ExportedField } from '../../rust/exports/items';
import type { ExportedRecord } from '../../rust/exports/items';
import type { Module } from '../../rust/index/modules';
import { certainlyDiffer, type ItemShape } from '../../rust/index/shapes';
import { addAttribute } from '../../rust/lowering/attribute-edits';
import { attributeNamed } from '../../rust/source/attributes';
import type { Declaration, RustEnum, RustField, RustStruct } from '../../rust/source/items';
import { exampleWithDependency } from '../checks/examples';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { typeExportsOf } from '../linked-types/type-exports';

const season = (variants: string): string => `pub enum Season {\n${variants}}`;
const WET = '    Wet,\n';
const DRY = '    Dry,\n';

const example = (variants: string): string =>
  exampleWithDependency(
    'namespace shop {};',
    `use weather::Season;\n\n#[uniffi::remote(Enum)]\n${season(variants)}`,
    season(WET + DRY),
  );

const remoteMismatch: Rule = {
  code: 'rust-remote-mismatch',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The definition under `#[uniffi::remote]` differs from the type that it stands for.',
  explanation:
    'The macro drops that definition, and writes conversions that build and take apart the real ' +
    'type by it. So both need the same variants, and the same fields with the same types. With ' +
    '`#[non_exhaustive]` it may leave variants out, and passing one of those panics.',
  exampleVersion: '0.33',
  wrong: example(WET),
  right: example(WET + DRY),
};

interface Members<Mirrored, Real> {
  readonly noun: 'field' | 'variant';
  /** The mirror, or one of its variants. */
  readonly owner: Declaration;
  readonly mirrored: readonly Mirrored[];
  readonly real: readonly Real[];
}

function isNonExhaustive(item: Declaration): boolean {
  const attribute = attributeNamed(item, 'non_exhaustive');
  return attribute !== undefined && !attribute.isConditional;
}

class Comparison {
  constructor(
    private readonly context: CrateCheckContext,
    /** The mirror's. */
    private readonly module: Module,
    private readonly realType: ItemShape,
  ) {}

  compareRecord({ declaration, fields }: ExportedRecord, real: RustStruct): void {
    const hidden = real.fields.find(field => field.visibility !== 'public' && !field.isConditional);
    const advice = 'Declare it as an object or as a custom type.';
    if (isNonExhaustive(real)) {
      const fault = `\`${real.name}\` is \`#[non_exhaustive]\`, so this crate cannot build one.`;
      this.report(declaration.head, `${fault} ${advice}`, real);
    } else if (hidden && real.style === 'named') {
      const fault = `The field \`${hidden.name}\` of \`${real.name}\` is private to its crate.`;
      this.report(declaration.head, `${fault} ${advice}`, hidden);
    } else {
      this.compareFields(declaration, fields, real.fields);
    }
  }

  compareEnum(mirror: ExportedEnum, real: RustEnum): void {
    const { declaration: owner, variants: mirrored } = mirror;
    if (isNonExhaustive(real) && !mirror.isNonExhaustive) {
      const message = `\`${real.name}\` is \`#[non_exhaustive]\` in its own crate. Add that here.`;
      this.report(owner.head, message, real, () => this.nonExhaustiveFixes(owner));
    }
    const variants = { noun: 'variant', owner, mirrored, real: real.variants } as const;
    if (!mirror.isNonExhaustive) this.reportMissing(variants);
    for (const [variant, realVariant] of this.pairUp(variants)) {
      if (mirror.shape === 'flat-error') continue;
      this.compareFields(variant.declaration, variant.fields, realVariant.fields);
    }
  }

  private compareFields(
    owner: Declaration,
    mirrored: readonly ExportedField[],
    real: readonly RustField[],
  ): void {
    const fields = { noun: 'field', owner, mirrored, real } as const;
    this.reportMissing(fields);
    const { ownScope } = typeExportsOf(this.context);
    for (const [{ type }, realField] of this.pairUp(fields)) {
      if (!type.written) continue;
      const stated = ownScope.typeOf(type.written, this.module);
      const actual = ownScope.typeOf(realField.type, this.realType.module);
      if (!certainlyDiffer(stated, actual)) continue;
      const fault = `The field \`${realField.name}\` is ${shown(realField.type.text)}`;
      this.report(type.written, `${fault} in ${this.crateName}. Use that type here.`, realField);
    }
  }

  private reportMissing({ noun, owner, mirrored, real }: Members<ExportedBase, Declaration>): void {
    const names = new Set(mirrored.map(({ declaration }) => declaration.name));
    const missing = real.filter(({ name, isConditional }) => !isConditional && !names.has(name));
    for (const member of missing) {
      const fault = `\`${owner.name}\` has the ${noun} \`${member.name}\` in ${this.crateName}.`;
      this.report(owner.head, `${fault} Add it here.`, member);
    }
  }

  /** Reports the members that only the mirror has. Those under a `cfg` are left out. */
  private pairUp<Mirrored extends ExportedBase, Real extends Declaration>(
    members: Members<Mirrored, Real>,
  ): [Mirrored, Real][] {
    const { noun, owner, mirrored, real } = members;
    const pairs: [Mirrored, Real][] = [];
    for (const member of mirrored.filter(({ doubt }) => doubt === undefined)) {
      const { name, head } = member.declaration;
      const realMember = real.find(candidate => candidate.name === name);
      if (realMember) {
        if (!realMember.isConditional) pairs.push([member, realMember]);
        continue;
      }
      const realNames = real.map(candidate => candidate.name);
      const fault = `\`${owner.name}\` has no ${noun} \`${name}\` in ${this.crateName}.`;
      this.report(head, fault + spellingHint(nearest(name, realNames)), this.realType.item);
    }
    return pairs;
  }

  private nonExhaustiveFixes(mirror: Declaration): Fix[] {
    if (mirror.isFromMacro) return [];
    const text = this.context.library.index.textOf(mirror.path);
    const edit = addAttribute(mirror, text, 'non_exhaustive');
    return [{ title: 'Add `#[non_exhaustive]`', edits: [edit] }];
  }

  private get crateName(): string {
    return `\`${this.realType.module.crate.manifest.libName}\``;
  }

  private report(at: Location, message: string, real: Declaration, fixes?: () => Fix[]): void {
    const related = [{ ...real.head, message: `\`${real.name}\` is declared here.` }];
    this.context.report(remoteMismatch, at, message, { related, fixes });
  }
}

function checkMirror(
  mirror: ExportedRecord | ExportedEnum,
  realType: ItemShape,
  context: CrateCheckContext,
): void {
  const module = typeExportsOf(context).ownScope.moduleAt(mirror.modulePath);
  const { item } = realType;
  if (!module || item.isOpaque || realType.module.crate === module.crate) return;
  const comparison = new Comparison(context, module, realType);
  // Cargo may turn on more of that crate's features, so its members count as they are written.
  if (mirror.kind === 'record' && item.kind === 'struct' && item.generics.length === 0) {
    comparison.compareRecord(mirror, item.asWritten ?? item);
  } else if (mirror.kind === 'enum' && item.kind === 'enum' && item.generics.length === 0) {
    comparison.compareEnum(mirror, item.asWritten ?? item);
  }
}

export const remoteMirrorsCheck: CrateCheck = {
  rules: [remoteMismatch],
  check(context) {
    for (const { item, rustType, isCertain } of typeExportsOf(context).own) {
      if (item?.kind !== 'record' && item?.kind !== 'enum') continue;
      if (!item.isRemote || !isCertain || item.declaration.isOpaque) continue;
      if (rustType.kind === 'item') checkMirror(item, rustType, context);
      else if (rustType.kind === 'external' && rustType.extern) {
        context.library.index.requestDependency(rustType.extern);
      }
    }
  },
};
