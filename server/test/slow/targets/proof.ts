/** Runs probes through our checks and through a compiler, and compares. */
import { beforeAll, expect, test } from 'vitest';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';
import { edited } from '../../support/checks';
import { filesOf, findingsOf, isRefused, withFiles } from './jobs';

const MAX_FIXES_IN_A_ROW = 8;

const whole = udl => (/^(?:\/\/\/.*\n)*namespace /.test(udl) ? udl : `namespace shop {};\n${udl}`);

/** The probe's job on one release. */
function jobOf(probe, version, name = probe.name) {
  const fill = text => text?.replaceAll('NAME', name).replaceAll('§', probe.marker);
  const fillAll = files =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, fill(text)]));
  return {
    udl: probe.crate ? undefined : whole(fill(probe.udl)),
    crate: typeof probe.crate === 'object' ? fillAll(probe.crate) : fill(probe.crate),
    script: fill(probe.script),
    rust: fill(probe.rust),
    marker: probe.marker,
    links: probe.links,
    config: fill(probe.config),
    version,
  };
}

/** All that a probe or a job is written in. */
function textOf({ udl, crate }) {
  return typeof crate === 'object' ? Object.values(crate).join('\n') : (crate ?? udl);
}

/** Applies the chosen fix of each finding of the probe's rule. Undefined if there is no such fix. */
async function mend(probe, version, target, choose) {
  let job = jobOf(probe, version);
  let name;
  for (let count = 0; count < MAX_FIXES_IN_A_ROW; count++) {
    const finding = (await findingsOf(job, target)).find(({ code }) => code === probe.code);
    if (!finding)
      return withFiles(jobOf({ ...probe, ...probe.mended }, version, name), filesOf(job));
    const fix = choose(finding.fixes?.({ neighbours: [] }) ?? []);
    if (!fix) return undefined;
    name ??= /^(?:Rename to|Export it as) `(\w+)`/.exec(fix.title)?.[1];
    job = withFiles(job, edited(filesOf(job), fix.edits));
  }
  throw new Error(`The fixes of ${probe.code} never end on ${textOf(probe)}`);
}

async function mendedJobs(probe, version, target) {
  if (probe.mended?.udl || probe.mended?.crate)
    return [jobOf({ ...probe, ...probe.mended }, version)];
  const chosen = await mend(probe, version, target, fixes => fixes[probe.fix ?? 0]);
  const configured = await mend(probe, version, target, fixes =>
    fixes.find(fix => fix.title.endsWith('uniffi.toml')),
  );
  return [chosen, configured].filter(Boolean);
}

async function planOf(probe, target, groups) {
  const runs = [];
  for (const version of probe.versions ?? ENGINE_VERSIONS) {
    const job = jobOf(probe, version);
    const found = await findingsOf(job, target);
    // Older releases refuse some of the attributes.
    const others = found.filter(({ code }) => code !== probe.code);
    if (isRefused(job, others)) continue;
    const flagged = found.some(({ code, group, severity }) =>
      probe.code ? code === probe.code : groups.includes(group) && severity !== 'hint',
    );
    runs.push({ job, flagged });
  }
  const newest = runs.findLast(run => run.flagged)?.job.version;
  const mended =
    probe.code && newest && probe.fix !== false ? await mendedJobs(probe, newest, target) : [];
  return { runs, mended: mended.map(job => ({ job })) };
}

/** The same probe always gets the same marker, so its verdict can be remembered. */
function markerOf(probe) {
  const text = textOf(probe);
  const hash = [...`${text} ${probe.name}`].reduce(
    (sum, sign) => (sum * 31 + sign.charCodeAt(0)) % 99_999_989,
    0,
  );
  return text.includes('§') ? `Zq${hash}x` : undefined;
}

/** `judge` takes jobs, as `jobs.ts` describes them with a `script` or `rust`, and gives the errors of each. */
export function prove(target, probes, judge, groups = [target, 'lint']) {
  const plans = [];
  beforeAll(async () => {
    for (const probe of probes)
      plans.push(await planOf({ ...probe, marker: markerOf(probe) }, target, groups));
    const runs = plans.flatMap(plan => [...plan.runs, ...plan.mended]);
    const errors = await judge(runs.map(run => run.job));
    runs.forEach((run, index) => (run.errors = errors[index]));
  });
  probes.forEach((probe, index) => {
    const title = `${probe.code ?? 'sound'}: ${probe.title ?? ''}${textOf(probe).replaceAll('NAME', probe.name).replace(/\s+/g, ' ').slice(0, 110)}`;
    test(title, () => {
      const { runs, mended } = plans[index];
      const versionsOf = chosen => chosen.map(run => formatVersion(run.job.version)).join(' ');
      const failing = runs.filter(run => run.errors.length > 0);
      expect(runs.length, 'versions that accept it').toBeGreaterThan(0);
      expect(
        versionsOf(runs.filter(run => run.flagged)),
        failing.at(-1)?.errors[0].slice(0, 300),
      ).toBe(versionsOf(failing));
      expect(failing.length > 0, failing[0]?.errors[0]).toBe(probe.code !== undefined);
      if (probe.code && probe.fix !== false)
        expect(mended.length, 'fixes to prove').toBeGreaterThan(0);
      for (const { job, errors } of mended)
        expect(
          errors.slice(0, 1),
          `after the fix: ${textOf(job).slice(0, 200)} ${job.config ?? ''}`,
        ).toEqual([]);
    });
  });
}
