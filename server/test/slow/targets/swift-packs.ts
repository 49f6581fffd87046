/**
 * Starting swiftc and checking UniFFI's runtime is most of the cost of a small module. So jobs whose
 * top-level names all hold their own marker share one module for each release, and an error belongs
 * to the job whose marker stands on its line or nearest above.
 */
import { basename } from 'node:path';
import { groupBy } from '../../../src/base/collections';
import { swiftErrors } from '../support/swift';
import { textsOf } from './jobs';
import { generatedFiles } from './judges';
import { judgeSwift } from './swift-judge';

const NAMESPACE = /^namespace shop \{([^]*?)\};\n/;
const RENAMES = '[bindings.swift.rename]\n';
const MARKER = /Zq(\d+)x/i;

/** Renames can be joined. Any other uniffi.toml must be the same for the whole pack. */
const packKeyOf = ({ version, crate, config = RENAMES }) =>
  JSON.stringify([version, crate !== undefined, config.startsWith(RENAMES) || config]);

/** Several jobs come from one probe, so each gets its index in the pack as its marker. */
function packedJob(jobs) {
  const remarked = textOf =>
    jobs.map((job, index) => textOf(job).replaceAll(job.marker, `Zq${index}x`));
  const [{ version, crate }] = jobs;
  const renames = remarked(job => job.config ?? '').filter(text => text.startsWith(RENAMES));
  const entries = renames.map(text => text.replace(RENAMES, '')).join('\n');
  const config = entries ? RENAMES + entries : jobs[0].config;
  if (crate) {
    const items = remarked(job => Object.values(textsOf(job.crate)).join('\n'));
    return { crate: items.join('\n'), config, version };
  }
  const functions = remarked(job => job.udl).map(udl => NAMESPACE.exec(udl)[1]);
  const types = remarked(job => job.udl).map(udl => udl.replace(NAMESPACE, ''));
  const udl = `namespace shop {\n${functions.join('\n')}\n};\n${types.join('\n')}`;
  return { udl, config, version };
}

function indexToBlame(error, files) {
  const [name, line] = error.split(':');
  const { text } = files.find(file => basename(file.path) === name);
  const marked = text.split('\n', Number(line)).findLast(above => MARKER.test(above));
  if (!marked) throw new Error(`No probe is to blame for ${error}`);
  return Number(MARKER.exec(marked)[1]);
}

/** An error can hide others, so a pack is compiled again without its failures until it passes. */
async function judgePack(jobs, errorsByJob) {
  const { files, errors: refusals } = await generatedFiles(packedJob(jobs), 'swift');
  if (refusals)
    throw new Error(`A probe that the generator fails on cannot have a marker. ${refusals[0]}`);
  const [errors] = await swiftErrors([files]);
  // Without the header, the Swift fails wherever it calls into Rust.
  const inHeader = errors.filter(error => /^[^:]+\.h:/.test(error));
  for (const error of inHeader.length > 0 ? inHeader : errors)
    errorsByJob.get(jobs[indexToBlame(error, files)]).push(error);
  const rest = jobs.filter(job => errorsByJob.get(job).length === 0);
  if (errors.length > 0 && rest.length > 0) await judgePack(rest, errorsByJob);
}

/** A job with a marker is one UDL text or one Rust file, and has no `script`. Others go alone. */
export async function judgeSwiftInPacks(jobs) {
  const errorsByJob = new Map(jobs.map(job => [job, []]));
  const marked = jobs.filter(job => job.marker);
  for (const pack of groupBy(marked, packKeyOf).values()) await judgePack(pack, errorsByJob);
  for (const job of jobs.filter(({ marker }) => !marker))
    errorsByJob.set(job, (await judgeSwift([job]))[0]);
  return jobs.map(job => errorsByJob.get(job));
}
