/** Compiles generated Kotlin with the real compiler, which Maven fetches on first use. */
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { CACHE, inScratchFolder, outputOf, rememberedErrors } from './compiler-runs';

export const KOTLIN_VERSION = '2.1.21';
const HOME = join(CACHE, `kotlin-${KOTLIN_VERSION}`);
const JARS = join(HOME, 'lib');
const DEPENDENCIES = [
  ['org.jetbrains.kotlin', 'kotlin-compiler-embeddable', KOTLIN_VERSION],
  ['net.java.dev.jna', 'jna', '5.17.0'],
];
const DRIVER = fileURLToPath(new URL('kotlin-driver.java', import.meta.url));
const FILES_PER_CALL = 60;
const NEXT_FILE = '\n// The next file\n';

/** Several files as one source, for bindings that import each other. */
export const joinFiles = texts => texts.join(NEXT_FILE);

async function install() {
  if (existsSync(JARS)) return;
  const tags = ([group, artifact, version]) =>
    `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
  const dependencies = DEPENDENCIES.map(each => `<dependency>${tags(each)}</dependency>`).join('');
  const project = `<modelVersion>4.0.0</modelVersion>${tags(['udl', 'kotlin', '1'])}<dependencies>${dependencies}</dependencies>`;
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, 'pom.xml'), `<project>${project}</project>`);
  await outputOf(
    'mvn',
    ['--quiet', '--batch-mode', 'dependency:copy-dependencies', '-DoutputDirectory=fetching'],
    HOME,
  );
  renameSync(join(HOME, 'fetching'), JARS);
}

/** Moves a file into a package of its own, so that many can be compiled in one call. */
const isolated = (source, index) =>
  source
    .replace(/^package uniffi\./gm, `package file${index}.`)
    .replace(/\buniffi\.(?=\w+\.(?:[A-Z]|uniffiEnsure))/g, `file${index}.`);

/** Gives the names of the files. Blank lines keep each at the line numbers of the whole source. */
function writeFiles(source, index, folder) {
  let linesBefore = 0;
  return isolated(source, index)
    .split(NEXT_FILE)
    .map((text, part) => {
      const name = `file${index}_${part}.kt`;
      writeFileSync(join(folder, name), '\n'.repeat(linesBefore) + text);
      linesBefore += (text + NEXT_FILE).split('\n').length - 1;
      return name;
    });
}

function startCompiler(folder) {
  const libraries = readdirSync(JARS).filter(name =>
    /^(jna|kotlin-stdlib|kotlinx-coroutines|annotations)/.test(name),
  );
  const options = [
    '-no-stdlib',
    '-no-reflect',
    '-nowarn',
    '-cp',
    libraries.map(name => join(JARS, name)).join(delimiter),
    '-d',
    'out.jar',
  ];
  const thrifty = ['-Xms512m', '-Xmx2g', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1'];
  const java = spawn('java', [...thrifty, '-cp', join(JARS, '*'), DRIVER], {
    cwd: folder,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: java.stdout })[Symbol.asyncIterator]();
  async function compile(names) {
    java.stdin.write(`${[...options, ...names].join('\t')}\n`);
    let output = '';
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      if (line.value.startsWith('finished: ')) return { ok: line.value.endsWith('OK'), output };
      output += `${line.value}\n`;
    }
    throw new Error(`The Kotlin compiler stopped:\n${output}`);
  }
  return { compile, stop: () => java.kill() };
}

/** An error in one file stops the later phases for all, so the rest are compiled again until they pass. */
async function compileAll(sources, folder, compiler) {
  const errors = sources.map(() => []);
  const lines = sources.map(source => source.split('\n'));
  const names = sources.map((source, index) => writeFiles(source, index, folder));
  for (
    let left = [...sources.keys()];
    left.length > 0;
    left = left.filter(index => errors[index].length === 0)
  ) {
    const { ok, output } = await compiler.compile(left.flatMap(index => names[index]));
    if (ok) break;
    const reported = [...output.matchAll(/^file(\d+)_\d+\.kt:(\d+):\d+: error: (.*)/gm)];
    if (reported.length === 0)
      throw new Error(
        `The Kotlin compiler failed without naming a file:\n${output.slice(0, 4000)}`,
      );
    for (const [, index, line, message] of reported)
      errors[index].push(`line ${line}: ${message} | ${lines[index][line - 1]?.trim()}`);
  }
  return errors;
}

/** Gives `work` a function from generated files to the errors of each. One compiler serves all its calls, and starts only if needed. */
export function withKotlin(work) {
  return inScratchFolder(async folder => {
    let compiler;
    const judge = async batch => {
      await install();
      return compileAll(batch, folder, (compiler ??= startCompiler(folder)));
    };
    try {
      return await work(sources =>
        rememberedErrors(`kotlin ${KOTLIN_VERSION}`, sources, judge, FILES_PER_CALL),
      );
    } finally {
      compiler?.stop();
    }
  });
}

/** The errors of each generated file. */
export const kotlinErrors = (sources: string[]): Promise<string[][]> =>
  withKotlin(errorsOf => errorsOf(sources));
