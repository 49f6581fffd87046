/** Gives a file as one build of its crate sees it, with `cfg` and `cfg_attr` decided. */
import { getOrCreate } from '../../base/collections';
import { mayRewriteTheItem } from './attributes';
import { decideConditions, type Configuration } from './cfg';
import type { Body, Conditional, Decoration, Fields, RustFile, RustItem } from './items';

class Configurer {
  constructor(private readonly configuration: Configuration) {}

  body<Whole extends Body>(body: Whole): Whole {
    const own = decideConditions(body.conditions, this.configuration);
    if (!own) return { ...body, items: [], impls: [], uses: [], calls: [], macroRules: [] };
    return {
      ...body,
      conditions: own.conditions,
      items: this.decorated(body.items).map(item => this.insideOf(item)),
      impls: this.decorated(body.impls).map(impl => ({ ...impl, body: this.body(impl.body) })),
      uses: this.enabled(body.uses),
      calls: this.decorated(body.calls),
      macroRules: this.decorated(body.macroRules),
    };
  }

  private enabled<Part extends Conditional>(parts: readonly Part[]): Part[] {
    return parts.flatMap(part => {
      if (!part.isConditional) return part;
      const conditional = decideConditions(part.conditions, this.configuration);
      return conditional ? { ...part, ...conditional } : [];
    });
  }

  private decorated<Part extends Decoration>(parts: readonly Part[]): Part[] {
    return parts.flatMap(asWritten =>
      this.enabled([asWritten]).map(part => this.withAttributesDecided(part, asWritten)),
    );
  }

  private withAttributesDecided<Part extends Decoration>(part: Part, asWritten: Part): Part {
    if (part.attributes.length === 0) return part;
    const attributes = this.enabled(part.attributes);
    const unknown = attributes.filter(
      ({ name }) => !this.configuration.exportAttributes.includes(name),
    );
    return {
      ...part,
      attributes,
      asWritten,
      isOpaque: part.hasSyntaxError === true || mayRewriteTheItem(unknown),
    };
  }

  private withFields<Owner extends Fields>(owner: Owner): Owner {
    return { ...owner, fields: this.decorated(owner.fields) };
  }

  private insideOf(item: RustItem): RustItem {
    switch (item.kind) {
      case 'struct':
        return this.withFields(item);
      case 'enum': {
        const variants = this.decorated(item.variants).map(variant => this.withFields(variant));
        return { ...item, variants };
      }
      case 'trait':
        return { ...item, body: this.body(item.body) };
      case 'module':
        return { ...item, body: item.body && this.body(item.body) };
      default:
        return item;
    }
  }
}

export const configureBody = (body: Body, configuration: Configuration): Body =>
  new Configurer(configuration).body(body);

const configuredFiles = new WeakMap<Configuration, WeakMap<RustFile, RustFile>>();

/** What a configured file was made from. */
export interface Unconfigured {
  readonly body: Body;
  readonly configuration: Configuration;
}

const origins = new WeakMap<RustFile, Unconfigured>();

/** Undefined for a file that is not a configured one. */
export const unconfiguredOf = (file: RustFile): Unconfigured | undefined => origins.get(file);

/** The same two always give the same object, so an unchanged file stays recognisable. */
export function configureFile(file: RustFile, configuration: Configuration): RustFile {
  const known = getOrCreate(configuredFiles, configuration, () => new WeakMap());
  return getOrCreate(known, file, () => {
    const configured = { ...file, body: configureBody(file.body, configuration) };
    origins.set(configured, { body: file.body, configuration });
    return configured;
  });
}
