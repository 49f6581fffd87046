/** Leads from a lowered element back to its UDL. */
import {
  formatType,
  type Anchor,
  type DocRange,
  type Element,
  type ExportedTrait,
  type FixIntent,
  type Modifier,
  type Notation,
  type Origin,
  type SourceFix,
  type Type,
} from '../../api';
import type { Location, Range } from '../../base/ranges';
import { locateEdits } from '../model/edits';
import type { Model } from '../model/model';
import { declaredName } from '../model/references';
import { attributeValue, headOf } from '../syntax/queries';
import type { Item, Span } from '../syntax/tree';
import { draftFixes, removeRepeat } from './fixes';
import {
  defaultLiteral,
  modifierAttribute,
  spanInDefault,
  spanInDocs,
  traitSpan,
  typePartSpan,
} from './spans';
import { nodeOfPart } from './types';
import type { UdlInterface } from './udl-interface';

const UDL_NOTATION: Notation = {
  language: 'udl',
  record: 'dictionary',
  async: '[Async]',
  foreign: '[WithForeign]',
  constructorName: '[Name=…]',
  traits: '[Traits]',
  exporting: traits => `[Traits=(${traits.join(', ')})]`,
  formatType,
};

class UdlAnchor implements Anchor {
  constructor(
    private readonly model: Model,
    readonly span: Span,
  ) {}

  locate(): Location {
    return this.model.locate(this.span);
  }
}

export class UdlOrigin implements Origin {
  constructor(
    private readonly udl: UdlInterface,
    readonly item: Item,
    private readonly loweredType?: Type,
  ) {}

  get notation(): Notation {
    return UDL_NOTATION;
  }

  get kindName(): string {
    return this.item.kind;
  }

  declaration(): Anchor {
    return new UdlAnchor(this.udl.model, this.item);
  }

  head(): Anchor {
    return new UdlAnchor(this.udl.model, headOf(this.item));
  }

  name(): Anchor | undefined {
    const name = declaredName(this.item);
    return name && this.anchorAt(name);
  }

  type(part?: Type): Anchor {
    return this.anchorAt(part ? typePartSpan(this.item, this.loweredType, part) : this.item.type);
  }

  typeName(part: Type): Anchor {
    const node = this.loweredType && nodeOfPart(this.item.type, this.loweredType, part);
    return this.anchorAt(node?.name);
  }

  thrownType(): Anchor {
    return this.anchorAt(attributeValue(this.item, 'Throws'));
  }

  default(range?: Range): Anchor {
    return this.anchorAt(range ? spanInDefault(this.item, range) : defaultLiteral(this.item));
  }

  docs(range: DocRange): Anchor {
    return this.anchorAt(spanInDocs(this.item, range));
  }

  modifier(modifier: Modifier): Anchor {
    return this.anchorAt(modifierAttribute(this.item, modifier, this.udl.project.version));
  }

  exportedTrait(trait: ExportedTrait): Anchor {
    return this.anchorAt(traitSpan(this.item, trait));
  }

  fixesFor(intent: FixIntent): SourceFix[] {
    const { udl, item, loweredType } = this;
    const drafts =
      intent.kind === 'remove-repeat'
        ? removeRepeat(item, itemAt(intent.first))
        : draftFixes({ udl, item, loweredType, origin: this }, intent);
    return drafts.map(({ title, edits }) => ({ title, edits: locateEdits(udl.model, edits) }));
  }

  private anchorAt(span: Span | undefined): Anchor {
    return span ? new UdlAnchor(this.udl.model, span) : this.head();
  }
}

const itemAt = (origin: Origin): Item | undefined =>
  origin instanceof UdlOrigin ? origin.item : undefined;

/** The syntax that an element was lowered from; undefined if it is not written in UDL. */
export const syntaxOf = (element: Element): Item | undefined => itemAt(element.origin);

/** Undefined for an anchor of another front end. */
export const spanOf = (anchor: Anchor): Span | undefined =>
  anchor instanceof UdlAnchor ? anchor.span : undefined;
