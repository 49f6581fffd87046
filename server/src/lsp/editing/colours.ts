import {
  SemanticTokensBuilder,
  type SemanticTokens,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { COLOUR_MODIFIERS, COLOUR_TYPES, coloursOf } from '../../udl/editing/colours';
import type { Query, Session } from '../session';

export function registerColours(session: Session): ServerCapabilities {
  const tokens = ({ unit, path, range }: Query): SemanticTokens => {
    const builder = new SemanticTokensBuilder();
    const positions = session.documents.positions(path);
    for (const colour of unit ? coloursOf(unit, range) : []) {
      const { start, end } = positions.rangeOf(colour);
      const [type, ...modifiers] = colour.style;
      const bits = modifiers.reduce(
        (set, modifier) => set | (1 << COLOUR_MODIFIERS.indexOf(modifier)),
        0,
      );
      builder.push(
        start.line,
        start.character,
        end.character - start.character,
        COLOUR_TYPES.indexOf(type),
        bits,
      );
    }
    return { data: builder.build().data };
  };
  session.connection.languages.semanticTokens.on(session.handle(tokens));
  session.connection.languages.semanticTokens.onRange(session.handle(tokens));
  return {
    semanticTokensProvider: {
      legend: { tokenTypes: [...COLOUR_TYPES], tokenModifiers: [...COLOUR_MODIFIERS] },
      full: true,
      range: true,
    },
  };
}
