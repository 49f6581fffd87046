/** From jobs to their errors, through the real generator and a real compiler. Verdicts are remembered until either changes. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sourceReaderOf } from '../../../src/analysis/previews/sources';
import { ENGINE_MODULES } from '../../../src/generators/builtin/modules';
import { isVerdict } from '../../../src/generators/job';
import { engine, generate } from '../../support/engine';
import { DIST } from '../../support/fixture';
import { headerErrors } from '../support/c-header';
import { outputOf, rememberedErrors } from '../support/compiler-runs';
import { pythonErrors } from '../support/python';
import { rubyErrors } from '../support/ruby';
import { analysisOfJob, CRATE_ROOT } from './jobs';

const ENGINE = createHash('sha256')
  .update(Buffer.concat(ENGINE_MODULES.map(({ path }) => readFileSync(join(DIST, path)))))
  .digest('hex');

/** As a preview stages them: with the metadata that we make of the source. */
async function stagedCratesOf(job, target) {
  const source = await sourceReaderOf(analysisOfJob(job, target)).sourceOf(CRATE_ROOT);
  const [obstacle] = [source.findFault()?.message ?? [], await source.notes()].flat();
  if (obstacle) throw new Error(`${obstacle} In: ${JSON.stringify(job.crate)}`);
  const [{ crates }] = await source.stagings({});
  return crates;
}

/** The verdict on a crate must not outlive a change in the metadata that we make of it. */
async function withMetadataDigest(job) {
  if (!job.crate) return job;
  const digest = createHash('sha256');
  for (const { metadata = [] } of await stagedCratesOf(job, 'kotlin'))
    for (const buffer of metadata) digest.update(buffer);
  return { ...job, metadata: digest.digest('hex') };
}

/** `tool` names the compiler and whatever else a verdict rests on. */
export async function remembering(tool, jobs, judge) {
  const inputs = [];
  for (const job of jobs) inputs.push(await withMetadataDigest(job));
  return rememberedErrors(`${ENGINE} ${tool}`, inputs, judge);
}

async function generateCrate(job, target) {
  const crates = await stagedCratesOf(job, target);
  const allCrates = crates.length > 1;
  return engine.run({ version: job.version, target, crates, libraryMode: true, allCrates });
}

/** The `files` of all the job's crates, each `{ path, text }`, or the generator's refusal as `errors`. */
export async function generatedFiles(job, target, name = 'shop') {
  const result = job.crate
    ? await generateCrate(job, target)
    : await generate(job.udl, target, job.version, { config: job.config, name });
  if (result.ok) return { files: result.files };
  if (!isVerdict(result)) throw new Error(result.message);
  return { errors: [`The generator fails: ${result.message}`] };
}

/**
 * The main crate's file with that extension as `source`, and any other crates' by name as `others`.
 * Or the generator's refusal, as `errors`.
 */
export async function generated(job, target, extension, name = 'shop') {
  const { files, errors } = await generatedFiles(job, target, name);
  if (errors) return { errors };
  const candidates = files.filter(file => file.path.endsWith(extension));
  const own = candidates.find(file => basename(file.path).startsWith(name)) ?? candidates[0];
  const others = candidates
    .filter(file => file !== own)
    .map(file => [basename(file.path, extension), file.text]);
  return { source: own.text, others: others.length > 0 ? Object.fromEntries(others) : undefined };
}

/** Generates each job, and hands those that generate to `compile` as `{ source, script, others }`. */
export async function generateAndCompile(jobs, target, extension, compile) {
  const outputs = [];
  for (const job of jobs)
    outputs.push({ ...(await generated(job, target, extension)), script: job.script });
  const sound = outputs.filter(output => !output.errors);
  const errors = await compile(
    sound.map(({ source, script, others }) => ({ source, script, others })),
  );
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
