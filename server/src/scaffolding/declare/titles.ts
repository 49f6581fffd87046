/** Says in a line what a declaration does besides declaring its subject. */
import { baseName } from '../../base/paths';
import type { FileEdit } from '../../base/edits';
import { typesBroughtBy, type Declaration } from './declarations';

const MAX_NAMES = 2;

function listOf(names: readonly string[], noun: string): string {
  if (names.length > MAX_NAMES) return `${names.length} ${noun}`;
  return names.map(name => `\`${name}\``).join(' and ');
}

/** Such as ", with `Item`, without `merge` (also edits lib.rs)". */
export function consequencesOf(declaration: Declaration, rustEdits: readonly FileEdit[]): string {
  const brought = typesBroughtBy(declaration).map(type => type.name);
  const leftOut = declaration.types.flatMap(type => {
    const prefix = type === declaration.subject ? '' : `${type.name}.`;
    return type.leftOut.map(member => prefix + member.name);
  });
  const files = [...new Set(rustEdits.map(edit => baseName(edit.path)))];
  return [
    brought.length > 0 ? `, with ${listOf(brought, 'more types')}` : '',
    leftOut.length > 0 ? `, without ${listOf(leftOut, 'members')}` : '',
    files.length > 0 ? ` (also edits ${files.join(', ')})` : '',
  ].join('');
}
