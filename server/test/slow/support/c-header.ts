/** Compiles the C header that Swift's bindings import. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder, outputOf, rememberedErrors, run } from './compiler-runs';

const STANDARDS = { c: 'c11', 'c++': 'c++20' };

/** The errors of each header. Swift reads it as C++ where C++ interoperability is on. */
export async function headerErrors(headers: string[], language: 'c' | 'c++' = 'c') {
  const options = [
    '-fsyntax-only',
    '-w',
    '-x',
    language,
    `-std=${STANDARDS[language]}`,
    '-D_Nonnull=',
    '-D_Nullable=',
  ];
  const tool = (await outputOf('gcc', ['--version'])) + options.join(' ');
  return rememberedErrors(tool, headers, batch =>
    inScratchFolder(async folder => {
      const errors = [];
      for (const header of batch) {
        writeFileSync(join(folder, 'header.h'), header);
        const { status, stderr } = await run('gcc', [...options, 'header.h'], folder);
        const own = stderr.match(/^header\.h:\d+:\d+: error: .*/gm) ?? [];
        if (status !== 0 && own.length === 0)
          throw new Error(`gcc failed without reading the header:\n${stderr}`);
        errors.push(own);
      }
      return errors;
    }),
  );
}
