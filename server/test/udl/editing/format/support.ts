import fc from 'fast-check';
import { formatUnit } from '../../../../src/udl/editing/format';
import { isComment } from '../../../../src/udl/syntax/spans';
import { SyntaxTree } from '../../../../src/udl/syntax/syntax-tree';
import { analysisOf } from '../../../support/fixture';

export const STYLE = { indent: '  ', indentWidth: 2, width: 60 };

/** As the command formats a loose file: in its own indentation. */
export async function formatText(text) {
  const { workspace } = analysisOf(new Map([['/main.udl', text]]));
  return formatUnit(workspace, await workspace.unit('/main.udl'));
}

const tokensOf = text => SyntaxTree.parse(text).pieces.flatMap(piece => piece.tokens);

/** Every token and comment, with all that UniFFI or a reader could tell apart. */
export const contentOf = text =>
  tokensOf(text).map(({ kind, text: own }) =>
    kind === 'line-comment'
      ? own.trimEnd()
      : kind === 'block-comment'
        ? own.replace(/\n[ \t]*/g, '\n')
        : own,
  );

export const commentCount = text => tokensOf(text).filter(isComment).length;

const GAPS = ['', '', ' ', ' ', '   ', '\t', '\n', '\n  ', ' \n\t', '\n\n\n '];
const COMMENTS = ['/* note */', '/* two\n   lines */', '// note  \n'];

/** The same tokens with other white space between them, and with `comments` also new comments wherever UniFFI allows one. */
export function scramble(text, seed, { comments = false } = {}) {
  const tree = SyntaxTree.parse(text);
  const tokens = tree.pieces.flatMap(piece => piece.tokens);
  const [random] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat(9999))), { seed, numRuns: 1 });
  const pick = choices => choices[random.next().value % choices.length];
  const isWordy = token => token?.kind === 'word' || token?.kind === 'number';
  return tokens
    .map((token, index) => {
      const next = tokens[index + 1];
      const endsLine = token.kind === 'doc' || token.kind === 'line-comment';
      const ending = !endsLine ? '' : text[tree.rangeOf(token).end] === '\r' ? '\r\n' : '\n';
      const allowsComment =
        comments && next && token.kind !== 'doc' && pick([true, false, false, false]);
      const gap = pick(GAPS) + (allowsComment ? pick(COMMENTS) + pick(GAPS) : '');
      return token.text + ending + (gap === '' && isWordy(token) && isWordy(next) ? ' ' : gap);
    })
    .join('');
}
