/**
 * Generators that are installed apart from this tool, and run as programs.
 *
 * 1. Get a `GeneratorPolicy`, the trust gate: `commandLinePolicy` in the command, `trackGeneratorPolicy`
 *    (lsp/installed.ts) in the server. Nothing in a project's own files can add to one.
 * 2. `listGenerators(policy.generators, version)` gives the presets and the user's own generators, each with its
 *    title, language id and install command. It starts nothing. `installedTargets(project)` names the presets that
 *    the project generates for.
 * 3. `runGenerator(analysis, unit, generator, { policy, staged, signal, onProgress })` runs one on a temporary copy,
 *    within its time limit. The result is the engine's kind, with the main file first. A failure's message is plain
 *    words with `code` spans, and may quote the program, so escape it for Markdown.
 *
 * Call `runGenerator` only for a preview that the user asked for: never for a hover, a lens or an opened file.
 */
export { installedTargets } from './targets';
export { languageOfFile, listGenerators, type InstalledGenerator } from './generators';
export { commandLinePolicy, type GeneratorPolicy } from './policy';
export { runGenerator, type RunOptions } from './run';
