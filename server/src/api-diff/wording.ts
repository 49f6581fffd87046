/** The parts that the messages about changes are made of. */
import { formatType, typeOf, type Element, type Notation, type TypeKind } from '../api';
import { TARGET_TITLES, type Language } from '../uniffi/targets';
import type { Pairing } from './pairing';

/** A user's text in a message: on one line, between backticks that it cannot close. */
export function quoted(text: string): string {
  const oneLine = text.replaceAll('`', "'").replace(/\s+/g, ' ');
  return `\`${oneLine || ' '}\``;
}

/** "Kotlin, Swift and Python" */
export function listOfLanguages(languages: readonly Language[]): string {
  const titles = languages.map(language => TARGET_TITLES[language]);
  const last = titles.pop() ?? '';
  return titles.length > 0 ? `${titles.join(', ')} and ${last}` : last;
}

/** An element's type or result. Without a notation, it is the same for UDL and for Rust. */
export function typeText(element: Element, notation?: Notation): string {
  const type = typeOf(element);
  if (!type) return notation?.language === 'rust' ? '()' : 'void';
  return notation ? notation.formatType(type) : formatType(type);
}

export function kindTitle(kind: TypeKind, notation: Notation): string {
  const isRust = notation.language === 'rust';
  switch (kind) {
    case 'record':
      return notation.record;
    case 'enum':
    case 'error':
      return kind;
    case 'object':
      return isRust ? 'object' : 'interface';
    case 'trait':
    case 'foreign-trait':
      return isRust ? 'trait' : 'trait interface';
    case 'callback':
      return 'callback interface';
    case 'custom':
      return 'custom type';
    case 'outside':
      return 'type';
  }
}

/** Where one element went and one of the same shape came, a clause that suggests a rename. */
export function renameHint<Entry extends Element>(
  { removed, added }: Pairing<Entry>,
  shapeOf: (element: Entry) => string,
): string {
  const [old] = removed;
  const [fresh] = added;
  if (!old || !fresh || removed.length > 1 || added.length > 1) return '';
  return shapeOf(old) === shapeOf(fresh) ? `, or renamed to ${quoted(fresh.name)}` : '';
}
