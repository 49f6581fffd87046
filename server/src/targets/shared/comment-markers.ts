/** Docstring text that ends, or nests in, the block comment that Kotlin and Swift put it in. */
import type { DocRange, Element } from '../../api';
import { withTitle, type ApiCheck, type ApiFix } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { COMMENT_MARKERS_ESCAPED_SINCE } from '../../uniffi/binding-changes';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';
import { shortVersion } from '../../uniffi/versions';

export const COMMENT_MARKER_PAGE = {
  explanation:
    'Before UniFFI 0.33 a docstring goes into a `/** … */` comment unescaped. Such comments nest, ' +
    'so a lone `/*` swallows the code after it, and a lone `*/` turns the rest of the text into code.',
  wrong: inNamespace('/// Removes photos/* from the shelf.\nvoid tidy();'),
  right: inNamespace('/// Removes photos/\\* from the shelf.\nvoid tidy();'),
  exampleVersion: '0.32',
};

const MARKER = /\/\*|\*\//g;
const MIDDLE_OF_MARKER = /(?<=\/)(?=\*)|(?<=\*)(?=\/)/g;

interface Match extends DocRange {
  readonly text: string;
}

const matchesIn = (docs: readonly string[], pattern: RegExp): Match[] =>
  docs.flatMap((lineText, line) =>
    [...lineText.matchAll(pattern)].map(({ 0: text, index: start }) => ({
      line,
      start,
      end: start + text.length,
      text,
    })),
  );

function unbalancedMarker(docs: readonly string[]): Match | undefined {
  if (!docs.some(line => line.includes('*'))) return undefined;
  const open: Match[] = [];
  for (const marker of matchesIn(docs, MARKER)) {
    if (marker.text === '/*') open.push(marker);
    else if (open.length > 0) open.pop();
    else return marker;
  }
  return open[0];
}

function escapeMarkers({ docs, origin }: Element): ApiFix[] {
  const replacements = matchesIn(docs, MIDDLE_OF_MARKER).map(gap => ({ ...gap, text: '\\' }));
  const fixes = origin.fixesFor({ kind: 'edit-docs', replacements });
  return withTitle('Escape the comment markers', fixes);
}

export function commentMarkerCheck(options: { rule: Rule; language: Language }): ApiCheck {
  const { rule, language } = options;
  return {
    rules: [rule],
    element(element, { api, version, report }) {
      if (version >= COMMENT_MARKERS_ESCAPED_SINCE) return;
      const marker = unbalancedMarker(element.docs);
      if (!marker || api.viewFor(language).isExcluded(element)) return;
      const effect =
        marker.text === '/*'
          ? 'opens a nested comment that swallows the code after it'
          : 'ends the comment early';
      const message =
        `In the generated ${TARGET_TITLES[language]}, this \`${marker.text}\` ${effect}. ` +
        `UniFFI escapes it from ${shortVersion(COMMENT_MARKERS_ESCAPED_SINCE)}.`;
      report(rule, element.origin.docs(marker), message, { fixes: () => escapeMarkers(element) });
    },
  };
}
