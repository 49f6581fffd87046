import type { Command } from 'commander';
import { ruleCodes, ruleOf, RULES } from '../analysis/rules';
import { rulePage } from '../diagnostics/rule-page';
import { CommandError } from './exit';
import { examples, suggestion } from './options';
import { coloursFor, plainLine, print } from './terminal';

function listRules(): void {
  const { bold, dim } = coloursFor(process.stdout);
  const width = Math.max(...RULES.map(rule => rule.code.length));
  const sorted = RULES.toSorted((a, b) => (a.code < b.code ? -1 : 1));
  for (const { code, group, level, summary } of sorted) {
    print(
      `${bold(code.padEnd(width))}  ${dim(`${group.padEnd(6)}  ${level.padEnd(7)}`)}  ${summary}\n`,
    );
  }
}

function explain(code: string): void {
  const rule = ruleOf(code);
  if (!rule)
    throw new CommandError(
      `There is no rule ${plainLine(code)}.${suggestion(code, ruleCodes())} \`udl explain\` lists them all.`,
    );
  const { bold } = coloursFor(process.stdout);
  print(
    `${rulePage(rule)
      .trimEnd()
      .replace(/^#+ .*/gm, heading => bold(heading))}\n`,
  );
}

export function addExplainCommand(program: Command): void {
  program
    .command('explain')
    .description("print a rule's page, or list the rules")
    .argument('[code]', 'the code in the brackets of a finding')
    .addHelpText(
      'after',
      examples(
        ['udl explain unknown-type', 'why it is reported, with an example and its fix'],
        ['udl explain', 'list every rule'],
      ),
    )
    .action((code?: string) => (code === undefined ? listRules() : explain(code)));
}
