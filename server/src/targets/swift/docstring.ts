import type { Rule } from '../../diagnostics/rule';
import { COMMENT_MARKER_PAGE, commentMarkerCheck } from '../shared/comment-markers';

const swiftDocstring: Rule = {
  code: 'swift-docstring',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: "A docstring's text breaks the generated Swift.",
  ...COMMENT_MARKER_PAGE,
};

export const swiftDocstringCheck = commentMarkerCheck({ rule: swiftDocstring, language: 'swift' });
