/** Reads what all exported things have: a name, docs, and how certain they are. */
import type { Declaration } from '../../source/items';
import type { ExportedBase } from '../items';
import type { Context } from './context';
import { readDocs } from './docs';
import { statedNameIn, type Option } from './options';

function doubtOf(context: Context, declaration: Declaration): ExportedBase['doubt'] {
  if (declaration.hasSyntaxError) return 'broken';
  return context.isConditional ? 'conditional' : undefined;
}

export function readBase(
  context: Context,
  declaration: Declaration & { readonly kind: string },
  options: readonly Option[],
): ExportedBase {
  if (declaration.hasSyntaxError) {
    const subject = `\`${declaration.name}\`, which has a syntax error`;
    context.gaps.add('syntax-error', subject, declaration.head);
  }
  const isMember = declaration.kind === 'field' || declaration.kind === 'variant';
  const stated = statedNameIn(context, options, { isSymbol: !isMember });
  return {
    name: stated?.content ?? declaration.name,
    statedName: stated?.location,
    docs: readDocs(context, declaration),
    doubt: doubtOf(context, declaration),
    declaration,
  };
}
