/** Semantic colours, in the protocol's encoding of tokens. */
import {
  SemanticTokensBuilder,
  type SemanticTokens,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { COLOUR_MODIFIERS, COLOUR_TYPES, type ColourModifier } from '../../analysis';
import type { Query, Session } from '../session';

function modifierBits(modifiers: readonly ColourModifier[]): number {
  let bits = 0;
  for (const modifier of modifiers) bits |= 1 << COLOUR_MODIFIERS.indexOf(modifier);
  return bits;
}

async function semanticTokens(
  { analysis, documents }: Session,
  { path, range, isUdl }: Query,
): Promise<SemanticTokens> {
  if (!isUdl) return { data: [] };
  const colours = await analysis.editing.colours(path, range);
  const positions = documents.positions(path);
  const builder = new SemanticTokensBuilder();
  for (const colour of colours) {
    const { start, end } = positions.rangeOf(colour);
    const length = end.character - start.character;
    const [type, ...modifiers] = colour.style;
    const typeIndex = COLOUR_TYPES.indexOf(type);
    builder.push(start.line, start.character, length, typeIndex, modifierBits(modifiers));
  }
  return { data: builder.build().data };
}

export function registerColours(session: Session): ServerCapabilities {
  const { languages } = session.connection;
  languages.semanticTokens.on(session.handle(query => semanticTokens(session, query)));
  languages.semanticTokens.onRange(session.handle(query => semanticTokens(session, query)));
  return {
    semanticTokensProvider: {
      legend: { tokenTypes: [...COLOUR_TYPES], tokenModifiers: [...COLOUR_MODIFIERS] },
      full: true,
      range: true,
    },
  };
}
