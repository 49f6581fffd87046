/** Generated signatures in hovers, and generated names as inlay hints. */
import type { InlayHint } from 'vscode-languageserver';
import type { GeneratedSignature } from '../../analysis';
import { codeBlock, escapeMarkdown } from '../../base/markdown';
import { stringAt, valueAt } from '../../base/tables';
import { declaresApi, type HoverPart, type Query, type Session } from '../session';

/** Hints are asked for after each key. The engine is left alone until typing pauses. */
const HINT_DELAY_MS = 250;

/** VS Code has no Kotlin grammar but ours. */
const fenceLanguage = (session: Session, language: string): string =>
  language === 'kotlin' && session.options.vscode === true ? 'udl-kotlin' : language;

function markdownOf(session: Session, signatures: readonly GeneratedSignature[]): string {
  const paragraphs: string[] = [];
  const pendingTitles: string[] = [];
  for (const { title, language, lineComment, text } of signatures) {
    if (text === undefined) {
      pendingTitles.push(escapeMarkdown(title));
      continue;
    }
    const code = `${lineComment} ${title}\n${text}`;
    paragraphs.push(codeBlock(fenceLanguage(session, language), code));
  }
  if (pendingTitles.length > 0) paragraphs.push(`*Still generating ${pendingTitles.join(', ')}…*`);
  return paragraphs.join('\n\n');
}

export async function signatureHover(
  session: Session,
  query: Query,
): Promise<HoverPart | undefined> {
  if (!declaresApi(query)) return undefined;
  const { path, range } = query;
  if (valueAt(await session.settings(path), 'preview', 'hover') === false) return undefined;
  const found = await session.analysis.previews.signaturesAt(path, range.start);
  if (!found) return undefined;
  const markdown = markdownOf(session, found.signatures);
  return { subject: 'bindings', markdown, range: found.range };
}

export async function nameHints(session: Session, query: Query): Promise<InlayHint[] | null> {
  if (!declaresApi(query)) return null;
  const target = stringAt(await session.settings(query.path), 'preview', 'inlayHints') ?? 'off';
  if (target === 'off') return [];
  const { path, range, signal } = query;
  await new Promise(resume => setTimeout(resume, HINT_DELAY_MS));
  if (signal.aborted) return [];
  const found = await session.analysis.previews.nameHints({ path, range, target, signal });
  if (!found) return [];
  const positions = session.documents.positions(path);
  return found.hints.map(({ offset, name }) => ({
    position: positions.positionAt(offset),
    label: name,
    paddingLeft: true,
    tooltip: `The name in ${found.title}`,
  }));
}
