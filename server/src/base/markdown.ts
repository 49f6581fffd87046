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

/** Markdown that this project wrote, for a client that shows text as it is: without fences and escapes. */
export function plainText(markdown: string): string {
  let fence: string | undefined;
  const lines: string[] = [];
  for (const line of markdown.split('\n')) {
    const opening = fence === undefined ? /^(`{3,})[\w-]*$/.exec(line)?.[1] : undefined;
    if (opening !== undefined || line === fence) fence = opening;
    else
      lines.push(
        fence === undefined
          ? line.replace(/\\([!-/:-@[-`{-~])|`[^`]*`/g, (all, sign?: string) => sign ?? all)
          : line,
      );
  }
  return lines.join('\n');
}
