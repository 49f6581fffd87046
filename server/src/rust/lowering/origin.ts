/** Leads from a lowered element back to its Rust. */
import type {
  Anchor,
  DocRange,
  Element,
  ExportedTrait,
  FixIntent,
  Modifier,
  Notation,
  Origin,
  SourceFix,
  Type,
} from '../../api';
import type { Location, Range } from '../../base/ranges';
import { attributeNamed } from '../source/attributes';
import { lastNameOf, type RustType } from '../source/items';
import { fixesFor } from './fixes';
import type { Site } from './site';
import { formatRustType } from './type-text';
import { writtenPartOf } from './types';

const RUST_NOTATION: Notation = {
  language: 'rust',
  record: 'record',
  async: 'async',
  foreign: 'with_foreign',
  constructorName: '#[uniffi::constructor(name = "…")]',
  traits: '#[uniffi::export(…)]',
  exporting: traits => `#[uniffi::export(${traits.join(', ')})]`,
  formatType: formatRustType,
};

class RustAnchor implements Anchor {
  constructor(private readonly location: Location) {}

  locate(): Location {
    const { path, start, end } = this.location;
    return { path, start, end };
  }
}

const within = ({ path, start }: Location, range: Range): Location => ({
  path,
  start: start + range.start,
  end: start + range.end,
});

const POINTERS = ['Arc', 'Box'];

/** `Till` in `&Arc<dyn Till>`, and `Vec` in `Vec<u8>`. */
function nameIn(type: RustType): Location {
  if ('inner' in type) return type.kind === 'slice' ? type : nameIn(type.inner);
  if (type.kind !== 'path') return type;
  const [argument] = type.arguments;
  if (!argument) return type;
  if (POINTERS.includes(lastNameOf(type) ?? '')) return nameIn(argument);
  const isSpeltInPlace = type.text.length === type.end - type.start;
  return isSpeltInPlace ? within(type, { start: 0, end: type.text.indexOf('<') }) : type;
}

export class RustOrigin implements Origin {
  readonly notation = RUST_NOTATION;

  constructor(private readonly site: Site) {}

  get kindName(): string {
    const { role, declaration } = this.site;
    if (role === 'type' && declaration && 'kind' in declaration) return String(declaration.kind);
    return role.endsWith('field') ? 'field' : role;
  }

  declaration(): Anchor {
    const { role, declaration, head, writtenType } = this.site;
    if (role !== 'parameter') return this.anchorAt(declaration);
    return new RustAnchor({ ...head, end: Math.max(head.end, writtenType?.end ?? 0) });
  }

  head(): Anchor {
    return new RustAnchor(this.site.statedName ?? this.site.head);
  }

  name(): Anchor | undefined {
    return this.site.role === 'tuple-field' ? undefined : new RustAnchor(this.site.head);
  }

  type(part?: Type): Anchor {
    return this.anchorAt((part && writtenPartOf(part)) ?? this.site.writtenType);
  }

  typeName(part: Type): Anchor {
    const written = writtenPartOf(part);
    return written ? this.anchorAt(nameIn(written)) : this.type();
  }

  thrownType(): Anchor {
    return this.anchorAt(this.site.writtenError ?? this.site.writtenType);
  }

  default(range?: Range): Anchor {
    const stated = this.site.default;
    const isPlainString = stated !== undefined && /^"[^\\]*"$/.test(stated.written);
    if (!range || !isPlainString || this.site.declaration?.isFromMacro) {
      return this.anchorAt(stated?.location);
    }
    const afterQuote = { ...stated.location, start: stated.location.start + 1 };
    return this.anchorAt(within(afterQuote, range));
  }

  docs(range: DocRange): Anchor {
    const line = this.site.docs?.[range.line]?.location;
    return this.anchorAt(line && !this.site.declaration?.isFromMacro ? within(line, range) : line);
  }

  modifier(modifier: Modifier): Anchor {
    const { declaration, exporter, traits } = this.site;
    switch (modifier) {
      case 'traits':
        return this.anchorAt(traits?.[0]?.location);
      case 'foreign':
        return this.anchorAt(exporter);
      case 'non-exhaustive':
        return this.anchorAt(declaration && attributeNamed(declaration, 'non_exhaustive'));
      default:
        return this.head();
    }
  }

  exportedTrait(trait: ExportedTrait): Anchor {
    return this.anchorAt(this.site.traits?.find(({ name }) => name === trait)?.location);
  }

  fixesFor(intent: FixIntent): SourceFix[] {
    return fixesFor(this.site, intent);
  }

  private anchorAt(location: Location | undefined): Anchor {
    return location ? new RustAnchor(location) : this.head();
  }
}

export const isRustAnchor = (anchor: Anchor): boolean => anchor instanceof RustAnchor;

export const isWrittenInRust = (element: Element): boolean => element.origin instanceof RustOrigin;
