/**
 * Type-checks and runs generated Swift with the real compiler.
 *
 * A module is a list of `{ path, text }`: the Swift files, headers and module maps of one crate or
 * of several, and any Swift that uses them.
 */
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inScratchFolder, outputOf, rememberedErrors } from './compiler-runs';
import { swiftToolchain } from './swift-toolchain';

/** No interface in the tests has a type of this name, which would hide the module. */
const MODULE_NAME = 'BindingsUnderTest';

const ERROR_LINE = /^(?:.*\/)?([^/\n]+):(\d+):\d+: error: (.*)/gm;

/** Writes the files, and gives the compiler's arguments for them. */
function writeModule(files, folder) {
  for (const { path, text } of files) writeFileSync(join(folder, basename(path)), text);
  const namesEndingIn = extension =>
    files.map(file => basename(file.path)).filter(name => name.endsWith(extension));
  const moduleMaps = namesEndingIn('.modulemap').flatMap(name => [
    '-Xcc',
    `-fmodule-map-file=${join(folder, name)}`,
  ]);
  return ['-module-name', MODULE_NAME, ...moduleMaps, ...namesEndingIn('.swift')];
}

/** Each as `FILE:LINE: MESSAGE | THE LINE'S TEXT`. Only errors within the module's own files count. */
function errorsIn(output, files) {
  const linesByName = new Map(files.map(file => [basename(file.path), file.text.split('\n')]));
  return [...output.matchAll(ERROR_LINE)]
    .filter(([, name]) => linesByName.has(name))
    .map(([, name, line, message]) => {
      const text = linesByName.get(name)[line - 1]?.trim();
      return `${name}:${line}: ${message} | ${text}`;
    });
}

function errorsOfModule(files, stage, toolchain) {
  return inScratchFolder(async folder => {
    const args = [...stage, '-parse-as-library', ...writeModule(files, folder)];
    const { status, stderr } = await toolchain.compile(args, folder);
    const errors = errorsIn(stderr, files);
    if (status !== 0 && errors.length === 0)
      throw new Error(`The Swift compiler failed without naming a file:\n${stderr.slice(0, 4000)}`);
    return errors;
  });
}

/** The errors of each module, which cost half a second or more. Verdicts are remembered. */
export async function swiftErrors(modules): Promise<string[][]> {
  const toolchain = await swiftToolchain();
  const judge = async ([files]) => [await errorsOfModule(files, ['-typecheck'], toolchain)];
  return rememberedErrors(toolchain.version, modules, judge, 1);
}

/** The same with the checks that come after those of types, such as for a literal that overflows. */
export async function swiftBuildErrors(modules): Promise<string[][]> {
  const toolchain = await swiftToolchain();
  const stage = ['-emit-sil', '-o', 'module.sil'];
  const judge = async ([files]) => [await errorsOfModule(files, stage, toolchain)];
  return rememberedErrors(`${toolchain.version} ${stage}`, modules, judge, 1);
}

/** Links a module that has a main.swift with a Rust library, runs it, and gives what it prints. */
export async function runSwift(files, library) {
  const toolchain = await swiftToolchain();
  return inScratchFolder(async folder => {
    const sources = writeModule(files, folder);
    const [program, ...args] = await toolchain.buildProgram(sources, library, folder);
    return outputOf(program, args, folder);
  });
}
