import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { describeItem } from '../../../src/udl/editing/hover/declaration';
import { docstringMarkdown } from '../../../src/udl/editing/hover/docstring';
import { SyntaxTree } from '../../../src/udl/syntax/syntax-tree';

const html = docstring => marked.parse(docstringMarkdown(docstring)).replace(/\n(?=<|$)/g, '');

test.each([
  ['One\ntwo.\n\nThree.', '<p>One\ntwo.</p><p>Three.</p>'],
  [
    'A `Vec<u8>`, **bold**, _soft_ and a_b_c * 2.',
    '<p>A <code>Vec&lt;u8&gt;</code>, <strong>bold</strong>, <em>soft</em> and a_b_c * 2.</p>',
  ],
  [
    'Either:\n- one\n  * inner\n- two',
    '<p>Either:</p><ul><li>one<ul><li>inner</li></ul></li><li>two</li></ul>',
  ],
  ['1. one\n2. two', '<ol><li>one</li><li>two</li></ol>'],
  ['# Errors\nNone.', '<p><strong>Errors</strong></p><p>None.</p>'],
  [
    '```rust\nlet a = b[0];\n```\nDone.',
    '<pre><code class="language-rust">let a = b[0];</code></pre><p>Done.</p>',
  ],
  [
    'So:\n\n    a <b>\n\nDone.',
    '<p>So:</p><pre><code class="language-text">a &lt;b&gt;</code></pre><p>Done.</p>',
  ],
  ['| a | b |\n|---|---|', '<pre><code class="language-text">| a | b |\n|---|---|</code></pre>'],
  [
    'See [`Item`] at https://example.com/a_b.',
    '<p>See <code>Item</code> at <code>https://example.com/a_b</code>.</p>',
  ],
  [
    '[Run](command:udl.restartServer) <b>now</b>',
    '<p>Run (<code>command:udl.restartServer</code>) &lt;b&gt;now&lt;/b&gt;</p>',
  ],
  [
    '`a`[``b`<img src=a>``](c)',
    '<p><code>a</code> <code>b`&lt;img src=a&gt;</code> (<code>c</code>)</p>',
  ],
])('%j', (docstring, expected) => expect(html(docstring)).toBe(expected));

const BITS = [
  '`',
  '``',
  '```',
  '~~~',
  '\n',
  '\n\n',
  '\r',
  ' ',
  '    ',
  '\t',
  '- ',
  '1. ',
  '# ',
  '> ',
  '|',
  '*',
  '**',
  '_',
  '\\',
  '[',
  ']',
  '(',
  ')',
  '!',
  '"',
  'a',
  '---',
  '&lt;',
  '[a](command:b)',
  '![a](b.png)',
  '<img src=a>',
  '<a:b>',
  '<div>',
  'https://example.com',
  'ftp://example.com',
  'www.example.com',
  'a@example.com',
  '[a]: b',
  '[a]',
  '[ ] ',
];
const HARMLESS =
  /<\/?(?:p|ul|ol|li|em|strong|code|pre|br)(?: (?:class="language-[\w+-]+"|start="\d+"))?>/g;

test('no docstring or string makes a link, an image or HTML, in either of two renderers', () => {
  const commonMark = new MarkdownIt({ html: true, linkify: true }).set({ typographer: false });
  // Its guesses at bare host names are no part of GitHub's Markdown, which editors follow.
  commonMark.linkify.set({ fuzzyLink: false });
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...BITS), { maxLength: 14 }), bits => {
      const text = bits.join('');
      const [definition] = SyntaxTree.parse(
        `${text.replace(/^/gm, '///')}\nenum A { "${text}" };`,
      ).definitions;
      for (const markdown of [
        docstringMarkdown(text),
        definition ? describeItem(definition) : '',
      ]) {
        for (const rendered of [marked.parse(markdown), commonMark.render(markdown)])
          expect(rendered.replace(HARMLESS, '')).not.toContain('<');
      }
    }),
    { seed: 5, numRuns: 1000 },
  );
});

test('a huge docstring is cut', () =>
  expect(docstringMarkdown('[`*'.repeat(100_000)).length).toBeLessThan(30_000));
