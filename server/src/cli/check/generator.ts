/** Lets UniFFI itself judge the interfaces, and tells when it could not. */
import { isProjectFile, isRustPath } from '../../base/paths';
import { EXIT, exitWith } from '../exit';
import type { Inputs } from '../inputs';
import { displayPath, plainLine, printMessage } from '../terminal';
import { MAX_INTERFACES_FOR_GENERATOR, type CheckOptions } from './options';

/** Resolves to whether the generator, where it was run, always came to a verdict. */
export async function runGenerator(
  { analysis, paths }: Inputs,
  { generator, denyWarnings }: CheckOptions,
): Promise<boolean> {
  if (generator === false) return true;
  const { findings } = analysis;
  const interfaces = await findings.interfacesAmong(
    paths.filter(path => !isProjectFile(path) && !isRustPath(path)),
  );
  if (generator === undefined && interfaces.length > MAX_INTERFACES_FOR_GENERATOR) {
    printMessage(
      `UniFFI itself was not run, as there are more than ${MAX_INTERFACES_FOR_GENERATOR} interfaces. To run it, add --generator.`,
      'note',
    );
    return true;
  }

  let isComplete = true;
  for (const path of interfaces) {
    const { failure } = await findings.runGenerator(path);
    if (!failure) continue;
    isComplete = false;
    const message = `${plainLine(displayPath(path))}: UniFFI could not check this file. ${failure.message}`;
    printMessage(message, generator ? 'error' : 'warning');
    if (generator) exitWith(EXIT.usage);
    else if (denyWarnings) exitWith(EXIT.found);
  }
  return isComplete;
}
