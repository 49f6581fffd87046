/**
 * Generators that are installed apart from this tool, and run as programs.
 *
 * 1. A `GeneratorPolicy` says what may run. Nothing in a project's own files can add to one.
 * 2. `listGenerators` gives the presets and the user's own generators, and `installedTargets` names
 *    the presets that a project generates for. Neither starts anything.
 * 3. `runGenerator` runs one on a temporary copy of the crate. Call it only for a preview that the
 *    user asked for: never for a hover, a lens or an opened file. A failure's message may quote
 *    the program, so escape it for Markdown.
 */
export { languageOfFile, listGenerators, type InstalledGenerator } from './generators';
export { readsLibrary } from './invocation';
export { commandLinePolicy, type GeneratorPolicy } from './policy';
export { runGenerator, type GeneratorHost, type GeneratorInput } from './run';
export { installedTargets } from './targets';
