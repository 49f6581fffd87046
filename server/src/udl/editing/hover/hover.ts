import { inlineCode } from '../../../base/markdown';
import { baseName } from '../../../base/paths';
import {
  ATTRIBUTES,
  RUST_ATTRIBUTE_KINDS,
  TYPEDEF_EXTERN_UNTIL,
  TYPEDEF_KINDS_SINCE,
  type AttributeForm,
} from '../../../uniffi/attributes';
import { placeOf } from '../../model/types';
import { isDefinition, nameOf } from '../../syntax/queries';
import type { Attribute, Item } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import type { Mention } from '../mentions';
import type { Declared } from '../navigation/crates';
import { declarationOf } from '../navigation/definition';
import { describeItem } from './declaration';
import {
  explain,
  explainAttribute,
  explainBuiltin,
  explainKeyword,
  explainTrait,
  OUTSIDE_KIND_SUMMARIES,
} from './explanations';

/** Where a declaration is, if that is not the file being read. */
function whereabouts(from: Unit, { unit, item }: Declared): string | undefined {
  const { path } = unit.model.fileOf(item);
  if (path === from.path) return undefined;
  const crate = unit.model === from.model ? undefined : unit.project.crate?.libName;
  return `Declared in ${inlineCode(baseName(path))}${crate === undefined ? '' : ` of the crate ${inlineCode(crate)}`}.`;
}

function describeDeclared(from: Unit, declared: Declared): string {
  const { item } = declared;
  const owner = isDefinition(item) || item.kind !== 'variant' ? undefined : nameOf(item.parent);
  return [
    describeItem(item),
    owner && `A variant of ${inlineCode(owner)}.`,
    whereabouts(from, declared),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function describeAttribute(
  { project }: Unit,
  item: Item,
  { name, form }: Attribute,
): string | undefined {
  const facts = ATTRIBUTES.get(name.text);
  return (
    facts &&
    explainAttribute(
      facts,
      project.version,
      facts.places.get(placeOf(item)),
      facts.forms[form as AttributeForm],
    )
  );
}

function describeValue(
  unit: Unit,
  item: Item,
  attribute: Attribute,
  value: string,
): string | undefined {
  const { version } = unit.project;
  if (attribute.name.text === 'Traits') return explainTrait(value, version);
  const kind = attribute.name.text === 'Rust' ? RUST_ATTRIBUTE_KINDS.get(value) : undefined;
  if (!kind) return describeAttribute(unit, item, attribute);
  return explain(
    `[Rust="${value}"]`,
    { summary: OUTSIDE_KIND_SUMMARIES[kind] },
    ATTRIBUTES.get('Rust')!,
    version,
  );
}

/** Markdown about a word. `others` are the crates that an `[External]` type is looked up in. */
export function hoverText(
  unit: Unit,
  mention: Mention,
  others: readonly Unit[],
): string | undefined {
  const { version } = unit.project;
  const { item } = mention;
  const declared = declarationOf(unit, mention, others);
  if (declared) return describeDeclared(unit, declared);
  switch (mention.kind) {
    case 'builtin':
      return explainBuiltin(mention.type, version);
    case 'keyword':
      if (mention.keyword === 'constructor')
        return `${describeItem(item)}\n\n---\n\n${explainKeyword('constructor', version)}`;
      return explainKeyword(
        mention.keyword,
        version,
        mention.keyword === 'extern' ? { until: TYPEDEF_EXTERN_UNTIL } : {},
      );
    case 'typedef-kind': {
      const summary = OUTSIDE_KIND_SUMMARIES[mention.outsideKind];
      return explain(
        `typedef ${mention.span.text} Name;`,
        { summary },
        { since: TYPEDEF_KINDS_SINCE },
        version,
      );
    }
    case 'attribute':
    case 'crate':
      return describeAttribute(unit, item, mention.attribute);
    case 'attribute-value':
      return describeValue(unit, item, mention.attribute, mention.span.text);
    default:
      return undefined;
  }
}
