import type { Command } from 'commander';
import { allRules, pageOfRule } from '../analysis';
import { CommandError } from './exit';
import { examples, unknownRuleMessage } from './options';
import { coloursFor, print } from './terminal';

function listRules(): void {
  const { bold, dim } = coloursFor(process.stdout);
  const width = Math.max(...allRules().map(rule => rule.code.length));
  const sorted = allRules().toSorted((a, b) => (a.code < b.code ? -1 : 1));
  for (const { code, group, level, summary } of sorted) {
    print(
      `${bold(code.padEnd(width))}  ${dim(`${group.padEnd(6)}  ${level.padEnd(7)}`)}  ${summary}\n`,
    );
  }
}

function explain(code: string): void {
  const page = pageOfRule(code);
  if (page === undefined)
    throw new CommandError(`${unknownRuleMessage(code)} \`udl explain\` lists them all.`);
  const { bold } = coloursFor(process.stdout);
  const withBoldHeadings = page.trimEnd().replace(/^#+ .*/gm, heading => bold(heading));
  print(`${withBoldHeadings}\n`);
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
