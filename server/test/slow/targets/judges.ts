/** From jobs to their errors, through the real generator and a real compiler. Verdicts are remembered until either changes. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isVerdict } from '../../../src/generators/job';
import { generate } from '../../support/engine';
import { DIST } from '../../support/fixture';
import { headerErrors } from '../support/c-header';
import { outputOf, rememberedErrors } from '../support/compiler-runs';
import { pythonErrors } from '../support/python';
import { rubyErrors } from '../support/ruby';

const ENGINE = createHash('sha256')
  .update(readFileSync(join(DIST, 'engine.wasm')))
  .digest('hex');

/** `tool` names the compiler and whatever else a verdict rests on. */
export const remembering = (tool, jobs, judge) =>
  rememberedErrors(`${ENGINE} ${tool}`, jobs, judge);

/** The generated file with that extension as `source`, or the generator's refusal as `errors`. */
export async function generated({ udl, version, config }, target, extension, name = 'shop') {
  const result = await generate(udl, target, version, { config, name });
  if (result.ok) return { source: result.files.find(file => file.path.endsWith(extension)).text };
  if (!isVerdict(result)) throw new Error(result.message);
  return { errors: [`The generator fails: ${result.message}`] };
}

/** Generates each job, and hands those that generate to `compile` as `{ source, script }`. */
export async function generateAndCompile(jobs, target, extension, compile) {
  const outputs = [];
  for (const job of jobs)
    outputs.push({ ...(await generated(job, target, extension)), script: job.script });
  const sound = outputs.filter(output => !output.errors);
  const errors = await compile(sound.map(({ source, script }) => ({ source, script })));
  sound.forEach((output, index) => (output.errors = errors[index]));
  return outputs.map(output => output.errors);
}

const supportFile = name => readFileSync(new URL(`../support/${name}`, import.meta.url), 'utf8');

const interpreted = (program, target, extension, compile) => async jobs => {
  const tool =
    (await outputOf(program, ['--version'])) + supportFile(`${target}-driver${extension}`);
  return remembering(tool, jobs, unseen => generateAndCompile(unseen, target, extension, compile));
};

export const judgePython = interpreted('python3', 'python', '.py', pythonErrors);

export const judgeRuby = interpreted('ruby', 'ruby', '.rb', rubyErrors);

export const judgeHeader = language => async jobs => {
  const compile = inputs =>
    headerErrors(
      inputs.map(input => input.source),
      language,
    );
  return remembering(`${await outputOf('gcc', ['--version'])} ${language}`, jobs, unseen =>
    generateAndCompile(unseen, 'swift', '.h', compile),
  );
};
