import { InvalidArgumentError, Option, type Command } from 'commander';
import { findRule, LEVELS, type Level } from '../../analysis';
import { uniffiOption } from '../context';
import { addFeatureOptions } from '../feature-options';
import {
  addInputOptions,
  examples,
  formatOption,
  repeatable,
  targetOption,
  unknownRuleMessage,
} from '../options';
import { FORMATS, MAX_INTERFACES_FOR_GENERATOR, type CheckOptions } from './options';

function ruleLevel(text: string): [string, Level] {
  const [code = '', stated] = text.split('=');
  const rule = findRule(code);
  const level = LEVELS.find(known => known === stated);
  if (!rule) throw new InvalidArgumentError(unknownRuleMessage(code));
  if (!level)
    throw new InvalidArgumentError(
      `Write it as ${code}=LEVEL, where LEVEL is one of ${LEVELS.join(', ')}.`,
    );
  if (rule.group === 'udl' && level !== 'error')
    throw new InvalidArgumentError(`UniFFI refuses a file with ${code}, so it is always an error.`);
  return [code, level];
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('report what UniFFI, the Rust compiler or a target language would refuse')
    .argument(
      '[paths...]',
      'files or folders, or - for standard input (default: the current folder)',
    )
    .option('--fix', 'apply the fixes that have one safe answer, until none is left')
    .addOption(
      new Option('--diff', 'print what --fix would change, and change nothing').conflicts('format'),
    )
    .addOption(formatOption(FORMATS))
    .option('--deny-warnings', 'exit with 1 on warnings too')
    .addOption(targetOption('check for this language, not the detected ones'))
    .option(
      '--rule <code=level>',
      `set a rule's level: ${LEVELS.join(', ')}; repeatable`,
      repeatable(ruleLevel),
    )
    .addOption(uniffiOption())
    .option(
      '--generator',
      `also let UniFFI itself judge each interface (default: for up to ${MAX_INTERFACES_FOR_GENERATOR})`,
    )
    .option('--no-generator', 'never run UniFFI itself')
    .addOption(
      new Option(
        '--cargo',
        'also run cargo check, which runs build scripts, and place its errors in the UDL',
      ).conflicts('diff'),
    );
  addFeatureOptions(command);
  addInputOptions(command)
    .addHelpText(
      'after',
      examples(
        ['udl check', 'check the UDL and the exported Rust under this folder'],
        ['udl check --fix src/shop.udl', 'apply the safe fixes'],
        ['udl check --target kotlin --target swift', 'check for these languages only'],
        ['udl check --cargo', 'let rustc judge the crates too'],
        ['udl check --format github --deny-warnings', 'annotate a pull request'],
        ['udl check --stdin-filename src/shop.udl', 'check piped text as that file'],
      ),
    )
    .action(async (paths: string[], options: CheckOptions) =>
      (await import('./run')).runCheck(paths, options),
    );
}
