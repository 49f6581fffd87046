import type { Rule } from '../../diagnostics/rule';
import { COMMENT_MARKER_PAGE, commentMarkerCheck } from '../shared/comment-markers';

const kotlinDocstring: Rule = {
  code: 'kotlin-docstring',
  group: 'kotlin',
  level: 'error',
  evidence: 'compiled',
  summary: "A docstring's text breaks the generated Kotlin.",
  ...COMMENT_MARKER_PAGE,
};

export const kotlinDocstringCheck = commentMarkerCheck({
  rule: kotlinDocstring,
  language: 'kotlin',
});
