/** Docstring text that ends, or breaks, the comment that UniFFI puts it in. */
import { misreadInPythonDocstring } from '../../../language/target-literals';
import { TARGET_TITLES } from '../../../language/targets';
import { release, shortVersion } from '../../../language/versions';
import { isExcluded } from '../../../project/uniffi-config';
import { replace } from '../../../syntax/edits';
import { textOf } from '../../../syntax/spans';
import type { Item, Span, Token } from '../../../syntax/tree';
import type { Check, CheckContext } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { soundItems } from '../questions';
import { ruleFamily } from '../target-rule';

const documented = (text: string): string => inNamespace(`/// ${text}\nvoid tidy();`);

const commentMarker = {
  wrong: documented('Removes photos/* from the shelf.'),
  right: documented('Removes photos/\\* from the shelf.'),
  exampleVersion: '0.32',
  explanation:
    'Before UniFFI 0.33 a docstring goes into a `/** … */` comment unescaped. Such comments nest, so a lone `/*` swallows the code after it, ' +
    'and a lone `*/` turns the rest of the text into code.',
};

const rules = ruleFamily(
  'docstring',
  title => `A docstring's text breaks the generated ${title}.`,
  {
    kotlin: commentMarker,
    swift: { ...commentMarker, evidence: 'reading' },
    python: {
      wrong: documented('Removes C:\\Users from the shelf.'),
      right: documented('Removes C:\\\\Users from the shelf.'),
      explanation:
        'A docstring becomes a Python string with its backslashes unescaped, so a malformed `\\u`, `\\U`, `\\x` or `\\N` is a syntax error.',
    },
  },
);

const MARKERS_ESCAPED_SINCE = release(33);

const within = (doc: Token, index: number, length: number): Span => ({
  piece: doc.piece,
  start: doc.start + index,
  end: doc.start + index + length,
});

/** The matches in a docstring's text, which starts after each line's three slashes. */
const matchesIn = (docs: readonly Token[], pattern: RegExp): Span[] =>
  docs.flatMap(doc =>
    [...doc.text.slice(3).matchAll(pattern)].map(match =>
      within(doc, 3 + match.index, match[0].length),
    ),
  );

function unbalancedMarker(docs: readonly Token[]): Span | undefined {
  const open: Span[] = [];
  for (const marker of matchesIn(docs, /\/\*|\*\//g)) {
    if (textOf(marker) === '/*') open.push(marker);
    else if (!open.pop()) return marker;
  }
  return open[0];
}

function checkMarkers(item: Item, { project, report }: CheckContext): void {
  const marker = unbalancedMarker(item.docs);
  if (!marker) return;
  const effect =
    textOf(marker) === '/*'
      ? 'opens a nested comment that swallows the code after it'
      : 'ends the comment early';
  const edits = matchesIn(item.docs, /(?<=\/)(?=\*)|(?<=\*)(?=\/)/g).map(gap => replace(gap, '\\'));
  for (const language of ['kotlin', 'swift'] as const) {
    if (isExcluded(project, language, item)) continue;
    const message =
      `In the generated ${TARGET_TITLES[language]}, this \`${textOf(marker)}\` ${effect}. ` +
      `UniFFI escapes it from ${shortVersion(MARKERS_ESCAPED_SINCE)}.`;
    report(rules[language], marker, message, {
      fixes: () => [{ title: 'Escape the comment markers', edits }],
    });
  }
}

function checkEscapes(item: Item, { project, report }: CheckContext): void {
  const backslashes = item.docs.flatMap(doc =>
    misreadInPythonDocstring(doc.text).map(({ index }) => within(doc, index, 2)),
  );
  const [first] = backslashes;
  if (!first || isExcluded(project, 'python', item)) return;
  const message = `In a Python docstring \`${textOf(first)}\` starts an escape, and this one is malformed, so the module fails at \`import\`.`;
  report(rules.python, first, message, {
    fixes: () => [
      {
        title: 'Double the backslashes',
        edits: backslashes.map(each => replace(each, `\\${textOf(each)}`)),
      },
    ],
  });
}

export const docstringCheck: Check = {
  rules: Object.values(rules),
  definition(definition, context) {
    for (const item of soundItems(definition)) {
      if (context.version < MARKERS_ESCAPED_SINCE && item.docs.some(doc => doc.text.includes('*')))
        checkMarkers(item, context);
      if (item.docs.some(doc => doc.text.includes('\\'))) checkEscapes(item, context);
    }
  },
};
