import type { Group, Rule } from './rule';

export const GROUP_MEANINGS: Readonly<Record<Group, string>> = {
  udl: "UniFFI, at the project's version, refuses the file. Always an error.",
  rust: "The scaffolding would not compile, or the UDL and the crate's Rust disagree.",
  kotlin: 'The Kotlin generator fails, or its output does not compile or misbehaves.',
  swift: 'The Swift generator fails, or its output does not compile or misbehaves.',
  python: 'The Python generator fails, or its output does not load or misbehaves.',
  ruby: 'The Ruby generator fails, or its output does not load or misbehaves.',
  lint: 'Accepted, but probably not what was meant.',
  config: "A fault in uniffi.toml, in Cargo's files or in this tool's settings.",
};

const EVIDENCE = {
  compiled: 'Proved with the real compiler.',
  reading: "Rests on reading UniFFI's source.",
};
const LANGUAGE_OF_ENDING: Readonly<Record<string, string>> = {
  udl: 'webidl',
  rs: 'rust',
  toml: 'toml',
  lock: 'toml',
};

/** An example is one UDL text, or several files that each start with `//- /path`. */
function exampleBlocks(example: string): string {
  const fence = (language: string, text: string): string =>
    `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;
  if (!example.startsWith('//- ')) return fence('webidl', example);
  return example
    .split(/^\/\/- \//m)
    .slice(1)
    .map(file => {
      const [path = '', ...lines] = file.split('\n');
      const language = LANGUAGE_OF_ENDING[path.slice(path.lastIndexOf('.') + 1)] ?? '';
      const commentMarker = language === 'toml' ? '#' : '//';
      return fence(language, [`${commentMarker} ${path}`, ...lines].join('\n'));
    })
    .join('\n\n');
}

/** A rule's page in Markdown, under a heading of this depth. */
export function rulePage(rule: Rule, depth = 1): string {
  const level = rule.level === 'off' ? 'off unless turned on' : rule.level;
  const evidence = rule.evidence ? ` ${EVIDENCE[rule.evidence]}` : '';
  const facts = `Group \`${rule.group}\`, ${level}.${evidence}`;
  const wrong = rule.exampleVersion ? `Wrong, on UniFFI ${rule.exampleVersion}:` : 'Wrong:';
  const parts = [
    `${'#'.repeat(depth)} ${rule.code}`,
    rule.summary,
    facts,
    rule.explanation,
    wrong,
    exampleBlocks(rule.wrong),
    'Right:',
    exampleBlocks(rule.right),
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
