/** The arguments and the help of `udl diff`. */
import type { Command } from 'commander';
import { uniffiOption } from '../context';
import { addFeatureOptions } from '../feature-options';
import { examples, formatOption, targetOption } from '../options';
import { FORMATS, type DiffOptions } from './options';

export function addDiffCommand(program: Command): void {
  const command = program
    .command('diff')
    .description('list API changes, and mark those that break code which uses the bindings')
    .usage('[options] OLD NEW\n       udl diff [options] [PATH] --against GIT_REF')
    .argument(
      '[paths...]',
      'the old and the new file, crate or folder; with --against, only the new ' +
        '(default: the current folder)',
    )
    .option('--against <ref>', 'compare with this git branch, tag or commit')
    .addOption(formatOption(FORMATS))
    .addOption(targetOption('count a change as breaking only if it breaks this language'))
    .addOption(uniffiOption());
  addFeatureOptions(command)
    .addHelpText(
      'after',
      examples(
        ['udl diff old/shop.udl src/shop.udl', 'compare two files'],
        ['udl diff src/shop.udl --against origin/main', 'fail if this branch breaks the API'],
        ['udl diff ffi/Cargo.toml --against v1.2.0', 'compare all that one crate exports'],
        ['udl diff --against v1.2.0 --format markdown', 'write release notes for this folder'],
      ),
    )
    .action(async (paths: string[], options: DiffOptions) => {
      const { runDiff } = await import('./run');
      await runDiff(paths, options);
    });
}
