/** Finds the source that a build's features leave out, which another build may export. */
import { getOrCreate } from '../../base/collections';
import type { Range } from '../../base/ranges';
import { decideConditions, type Configuration } from '../source/cfg';
import { unconfiguredOf } from '../source/configure';
import type {
  Body,
  Decoration,
  RustFile,
  RustImpl,
  RustItem,
  RustMacro,
  RustVariant,
} from '../source/items';

export interface SwitchedOff {
  readonly texts: readonly string[];
  /** It declares a module or calls a macro, so files that were not read may belong to it. */
  readonly mayReachFurther: boolean;
}

type Part = RustItem | RustImpl | RustMacro | RustVariant;

class Finder {
  readonly texts: string[] = [];
  mayReachFurther = false;

  constructor(
    private readonly file: RustFile,
    private readonly configuration: Configuration,
  ) {}

  visitBody(body: Body): void {
    if (this.isOff(body)) {
      this.add(body.block ?? { start: 0, end: this.file.text.length });
      return;
    }
    for (const use of body.uses.filter(part => this.isOff(part))) this.add(use);
    for (const part of [...body.items, ...body.impls]) this.visit(part);
    // A `cfg` among a macro's tokens may leave out what any call of that macro names.
    const hasConditionalMacro = body.macroRules.some(({ text }) => text.includes('cfg'));
    for (const call of body.calls) {
      if (hasConditionalMacro || call.text.includes('cfg')) this.add(call);
      else this.visit(call);
    }
  }

  private visit(part: Part): void {
    if (this.addIfOff(part)) return;
    if (part.kind === 'enum') for (const variant of part.variants) this.visit(variant);
    if ('fields' in part) for (const field of part.fields) this.addIfOff(field);
    if ('body' in part && part.body) this.visitBody(part.body);
  }

  /** An attribute that is off may be the one that exports or renames the part. */
  private addIfOff(part: Decoration & Range): boolean {
    if (![part, ...part.attributes].some(conditional => this.isOff(conditional))) return false;
    const start = Math.min(part.start, part.attributes[0]?.start ?? part.start);
    this.add({ start, end: part.end });
    return true;
  }

  private isOff({ conditions }: { readonly conditions: readonly string[] }): boolean {
    return decideConditions(conditions, this.configuration) === undefined;
  }

  private add({ start, end }: Range): void {
    const text = this.file.text.slice(start, end);
    this.texts.push(text);
    this.mayReachFurther ||= /\bmod\b|\w!/.test(text);
  }
}

const findings = new WeakMap<RustFile, SwitchedOff>();

/** For a file of a configured index. */
export function switchedOffIn(file: RustFile): SwitchedOff {
  return getOrCreate(findings, file, () => {
    const origin = unconfiguredOf(file);
    if (!origin) return { texts: [], mayReachFurther: false };
    const finder = new Finder(file, origin.configuration);
    finder.visitBody(origin.body);
    return finder;
  });
}
