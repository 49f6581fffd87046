/** The text of a hover: a name's declaration, or the explanation of one of the language's words. */
import { inlineCode } from '../../../base/markdown';
import { baseName } from '../../../base/paths';
import { ATTRIBUTES, EXPORTED_TRAITS } from '../../../uniffi/attributes';
import type { Version } from '../../../uniffi/versions';
import { siteOf } from '../../model/categories';
import { nameOf } from '../../syntax/queries';
import type { Attribute, Item } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import type { Mention } from '../mentions';
import type { Declaration } from '../navigation/crates';
import { declarationOf } from '../navigation/definition';
import { describeItem } from './declaration';
import {
  explainAttribute,
  explainBuiltin,
  explainKeyword,
  explainRustKind,
  explainTrait,
  explainTypedefKind,
} from './explanations';

/** Where a declaration is, if that is not the file being read. */
function locationNote(reading: Unit, { unit, item }: Declaration): string | undefined {
  const { path } = unit.model.fileOf(item);
  if (path === reading.path) return undefined;
  const file = inlineCode(baseName(path));
  const { crate } = unit.project;
  if (!crate || unit.model === reading.model) return `Declared in ${file}.`;
  return `Declared in ${file} of the crate ${inlineCode(crate.libName)}.`;
}

function variantNote(item: Item): string | undefined {
  const enumName = item.kind === 'variant' ? nameOf(item.parent) : undefined;
  return enumName && `A variant of ${inlineCode(enumName)}.`;
}

function describeDeclaration(reading: Unit, declaration: Declaration): string {
  const { item } = declaration;
  const paragraphs = [describeItem(item), variantNote(item), locationNote(reading, declaration)];
  return paragraphs.filter(Boolean).join('\n\n');
}

function describeAttribute(item: Item, attribute: Attribute, version: Version): string | undefined {
  const { name, form } = attribute;
  const facts = ATTRIBUTES.get(name.text);
  if (!facts) return undefined;
  const onThisItem = facts.sites.get(siteOf(item));
  const isMistake = form === 'call' || form === 'arguments';
  const inThisForm = isMistake ? undefined : facts.forms[form];
  return explainAttribute(facts, version, [onThisItem, inThisForm]);
}

function describeAttributeValue(
  item: Item,
  attribute: Attribute,
  value: string,
  version: Version,
): string | undefined {
  switch (attribute.name.text) {
    case 'Traits': {
      const trait = EXPORTED_TRAITS.get(value);
      return trait && explainTrait(value, trait, version);
    }
    case 'Rust':
      return explainRustKind(value, version) ?? describeAttribute(item, attribute, version);
    default:
      return describeAttribute(item, attribute, version);
  }
}

/** Markdown about a word. `others` are the interfaces that an `[External]` type is looked up in. */
export function hoverText(
  unit: Unit,
  mention: Mention,
  others: readonly Unit[],
): string | undefined {
  const declaration = declarationOf(unit, mention, others);
  if (declaration) return describeDeclaration(unit, declaration);

  const { version } = unit.project;
  const { item } = mention;
  switch (mention.kind) {
    case 'builtin':
      return explainBuiltin(mention.type, version);
    case 'keyword': {
      const explanation = explainKeyword(mention.keyword, version);
      if (mention.keyword !== 'constructor') return explanation;
      return `${describeItem(item)}\n\n---\n\n${explanation}`;
    }
    case 'typedef-kind':
      return explainTypedefKind(mention.span.text, mention.outsideKind, version);
    case 'attribute':
    case 'crate':
      return describeAttribute(item, mention.attribute, version);
    case 'attribute-value':
      return describeAttributeValue(item, mention.attribute, mention.span.text, version);
    default:
      return undefined;
  }
}
