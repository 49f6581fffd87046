/** Gives an unknown type the fixes that declare it from the Rust. They wait for the Rust. */
import { getOrCreate } from '../../base/collections';
import type { Diagnostic, Fix } from '../../diagnostics/diagnostic';
import type { DeclareContext } from '../../scaffolding/declare/context';
import type { Declaration } from '../../scaffolding/declare/declarations';
import type { TypeDraft } from '../../scaffolding/declare/drafts';
import { declarationFix, declarationsOfName } from '../../scaffolding/declare/fixes';
import { unreadTypeFixes } from '../../scaffolding/declare/unread-types';
import { foreignType } from '../../udl/checks/types/foreign-types';
import { unknownType } from '../../udl/checks/types/unknown-type';
import { mentionAt } from '../../udl/editing/mentions';
import { definitionOf } from '../../udl/syntax/queries';
import type { AnalysisState } from '../state';
import { withRustRead, type Reading } from './reading';

type Finding = Pick<Diagnostic, 'code' | 'path' | 'start'>;

/** A name such as `Float` looks like another language's type, unless the Rust has it. */
const CODES = [unknownType.code, foreignType.code];

interface Found {
  readonly context: DeclareContext;
  readonly declaration: Declaration<TypeDraft>;
}

/** From the first view of the Rust that has the type. */
function findDeclarations(name: string, { contexts, verify }: Reading): Found[] {
  for (const context of contexts) {
    const declarations = declarationsOfName(name, context, verify);
    if (declarations.length > 0) return declarations.map(declaration => ({ context, declaration }));
    // The other view would have the same dependency read a second time.
    if (context.scope.findType(name)?.shape.kind === 'external') break;
  }
  return [];
}

function fixesByOffset(findings: readonly Finding[], reading: Reading): Map<number, Fix[]> {
  const foundByName = new Map<string, Found[]>();
  const fixesAt = ({ code, start }: Finding): Fix[] => {
    const mention = mentionAt(reading.unit, start);
    if (mention?.kind !== 'type') return [];
    const name = mention.span.text;
    const found = getOrCreate(foundByName, name, () => findDeclarations(name, reading));
    const [context] = reading.contexts;
    if (found.length === 0 && context && code === unknownType.code) {
      return unreadTypeFixes({ name: mention.span, user: mention.item }, context);
    }
    const user = definitionOf(mention.item);
    return found.map(one => declarationFix(one.declaration, user, one.context));
  };
  return new Map(findings.map(finding => [finding.start, fixesAt(finding)]));
}

/** Gives what puts those fixes before a finding's own. */
export async function declarationsFor(
  state: AnalysisState,
  path: string,
  findings: readonly Finding[],
): Promise<(finding: Finding, fixes: readonly Fix[]) => readonly Fix[]> {
  const isUnknownType = (finding: Finding): boolean =>
    CODES.includes(finding.code) && finding.path === path;
  const unknown = findings.filter(isUnknownType);
  if (unknown.length === 0) return (_finding, fixes) => fixes;
  const byOffset = await withRustRead(state, path, reading => fixesByOffset(unknown, reading));
  return (finding, fixes) => {
    const declarations = isUnknownType(finding) ? (byOffset.get(finding.start) ?? []) : [];
    const isSuperseded = (fix: Fix): boolean =>
      declarations.some(({ title }) => title.startsWith(fix.title));
    return [...declarations, ...fixes.filter(fix => !isSuperseded(fix))];
  };
}
