/**
 * Most of a generated Swift file is the same runtime, and checking it is the cost. So jobs whose names all hold their own
 * marker share one file for each version, and an error belongs to the job whose marker stands on its line or nearest above.
 */
import { groupBy } from '../../../src/base/collections';
import { swiftErrors } from '../support/swift';
import { generatedFiles } from './judges';
import { judgeSwift } from './swift-judge';

const EMPTY_NAMESPACE = 'namespace shop {};\n';
const SETUP = 'uniffi::setup_scaffolding!();';
const MARKER = /Zq\d+x/i;

/** Several jobs come from one probe, so each gets a marker of its own. */
function memberOf(job, index) {
  const marker = `Zq${index}x`;
  const text = (job.crate ?? job.udl).replaceAll(job.marker, marker);
  return { job, marker, text: text.replace(EMPTY_NAMESPACE, '').replace(SETUP, ''), errors: [] };
}

const packKeyOf = job => JSON.stringify([job.version, job.crate !== undefined, job.config]);

async function filesOfPack(members) {
  const { version, config, crate } = members[0].job;
  const text = members.map(member => member.text).join('\n');
  const source = crate ? { crate: text } : { udl: EMPTY_NAMESPACE + text };
  const { files, errors } = await generatedFiles({ ...source, version, config }, 'swift');
  if (errors)
    throw new Error(`A probe that the generator fails on cannot have a marker. ${errors[0]}`);
  return files;
}

function blame(members, files, error) {
  const [, name, line] = /^([^:]+):(\d+)/.exec(error);
  const lines = files.find(file => file.path.endsWith(name)).text.split('\n');
  const marked = lines.slice(0, Number(line)).findLast(text => MARKER.test(text));
  const marker = MARKER.exec(marked ?? '')?.[0].toLowerCase();
  const member = members.find(other => other.marker.toLowerCase() === marker);
  if (!member) throw new Error(`No probe is to blame for ${error}`);
  member.errors.push(error);
}

/** An error can hide others, so the pack is checked again without its failures until it passes. */
async function judgePack(members) {
  let left = members;
  while (left.length > 0) {
    const files = await filesOfPack(left);
    const [errors] = await swiftErrors([files]);
    if (errors.length === 0) return;
    for (const error of errors) blame(left, files, error);
    left = left.filter(member => member.errors.length === 0);
  }
}

/** A job with a marker is one UDL text or one Rust file, and has no `script`. */
export async function judgeSwiftInPacks(jobs) {
  const packed = [];
  for (const group of groupBy(
    jobs.filter(job => job.marker),
    packKeyOf,
  ).values()) {
    const members = group.map(memberOf);
    await judgePack(members);
    packed.push(...members);
  }
  const alone = await judgeSwift(jobs.filter(job => !job.marker));
  return jobs.map(job =>
    job.marker ? packed.find(member => member.job === job).errors : alone.shift(),
  );
}
