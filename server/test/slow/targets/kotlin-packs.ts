/**
 * Most of a generated Kotlin file is the same runtime, and compiling it is the cost. So jobs whose names all hold their own
 * marker share one file for each version, and an error belongs to the job whose marker stands on its line or nearest above.
 */
import { groupBy } from '../../../src/base/collections';
import { joinFiles, KOTLIN_VERSION, withKotlin } from '../support/kotlin';
import { textsOf } from './jobs';
import { generateAndCompile, generated, generatedFiles, remembering } from './judges';

const EMPTY_NAMESPACE = 'namespace shop {};\n';
const RENAMES = '[bindings.kotlin.rename]\n';
const MARKER = /Zq\d+x/i;

/** Several jobs come from one probe, so each gets a marker of its own. */
function remarked(job, index) {
  const marker = `Zq${index}x`;
  const text = (part = '') => part.replaceAll(job.marker, marker);
  const rustFiles = Object.entries(textsOf(job.crate ?? {}));
  return {
    marker,
    rust: Object.fromEntries(rustFiles.map(([path, rust]) => [path, text(rust)])),
    udl: text(job.udl).replace(EMPTY_NAMESPACE, ''),
    config: text(job.config).replace(RENAMES, ''),
    script: text(job.script),
  };
}

const sourceOf = ({ source, script = '', others = {} }) =>
  joinFiles([`${source}\n${script}`, ...Object.values(others)]);

function joinedCrate(members) {
  const paths = Object.keys(members[0].rust);
  if (paths.length === 0) return undefined;
  const textAt = path => members.map(member => member.rust[path]).join('\n');
  return Object.fromEntries(paths.map(path => [path, textAt(path)]));
}

/** Only jobs of one release that are written in the same files can share a pack. */
const packKeyOf = ({ version, rust }) => [version, ...Object.keys(rust)].join();

async function packSource(members, version) {
  const joined = part => members.map(member => member[part]).join('\n');
  const renames = joined('config').trim();
  const { source, others, errors } = await generated(
    {
      udl: EMPTY_NAMESPACE + joined('udl'),
      crate: joinedCrate(members),
      version,
      config: renames ? RENAMES + renames : undefined,
    },
    'kotlin',
    '.kt',
  );
  if (errors)
    throw new Error(`A probe that the generator fails on cannot have a marker. ${errors[0]}`);
  return sourceOf({ source, others, script: joined('script') });
}

function blame(members, source, errors) {
  const lines = source.split('\n');
  for (const error of errors) {
    const above = lines.slice(0, Number(/\d+/.exec(error)[0])).findLast(line => MARKER.test(line));
    const member = members.find(
      each => each.marker.toLowerCase() === MARKER.exec(above ?? '')?.[0].toLowerCase(),
    );
    if (!member) throw new Error(`No probe is to blame for ${error}`);
    member.errors.push(error);
  }
}

/** Many faults of the proc-macros stop the generator, which would take the whole pack with them. */
async function generatorErrors(job) {
  const { errors = [] } = job.crate ? await generatedFiles(job, 'kotlin') : {};
  return errors;
}

/** An error hides those of later phases, so each pack is compiled again without its failures until it passes. */
async function judgePacked(jobs, errorsOf) {
  const members = [];
  for (const [index, job] of jobs.entries())
    members.push({
      ...remarked(job, index),
      version: job.version,
      errors: await generatorErrors(job),
    });
  const generating = members.filter(member => member.errors.length === 0);
  let packs = [...groupBy(generating, packKeyOf).values()];
  while (packs.length > 0) {
    const sources = [];
    for (const pack of packs) sources.push(await packSource(pack, pack[0].version));
    const errors = await errorsOf(sources);
    packs.forEach((pack, index) => blame(pack, sources[index], errors[index]));
    packs = packs
      .filter((_, index) => errors[index].length > 0)
      .map(pack => pack.filter(member => member.errors.length === 0))
      .filter(pack => pack.length > 0);
  }
  return members.map(member => member.errors);
}

export function judgeKotlin(jobs) {
  return withKotlin(async errorsOf => {
    const tool = `kotlin ${KOTLIN_VERSION}`;
    const compile = inputs => errorsOf(inputs.map(sourceOf));
    const packed = await remembering(
      tool,
      jobs.filter(job => job.marker),
      unseen => judgePacked(unseen, errorsOf),
    );
    const alone = await remembering(
      tool,
      jobs.filter(job => !job.marker),
      unseen => generateAndCompile(unseen, 'kotlin', '.kt', compile),
    );
    return jobs.map(job => (job.marker ? packed : alone).shift());
  });
}
