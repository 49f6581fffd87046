/** Puts users' text into Markdown so that it stays text: no link, image or HTML. */

const longestRun = (text: string): number =>
  (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);

export const escapeMarkdown = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

export function inlineCode(text: string): string {
  const fence = '`'.repeat(longestRun(text) + 1);
  const pad = text.includes('`') ? ' ' : '';
  return fence + pad + text.replace(/[\r\n]+/g, ' ') + pad + fence;
}

export function codeBlock(language: string, text: string): string {
  const fence = '`'.repeat(Math.max(3, longestRun(text) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

const withoutEscapes = (line: string): string =>
  line.replace(/\\([!-/:-@[-`{-~])|`[^`]*`/g, (whole, sign?: string) => sign ?? whole);

/** Markdown that this project wrote, without fences and escapes, for a client that shows text. */
export function plainText(markdown: string): string {
  let openFence: string | undefined;
  const lines: string[] = [];
  for (const line of markdown.split('\n')) {
    if (openFence === undefined) {
      openFence = /^(`{3,})[\w-]*$/.exec(line)?.[1];
      if (openFence === undefined) lines.push(withoutEscapes(line));
    } else if (line === openFence) {
      openFence = undefined;
    } else {
      lines.push(line);
    }
  }
  return lines.join('\n');
}
