/** Runs probes through our checks and through a compiler, and compares. */
import { beforeAll, expect, test } from 'vitest';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';
import { edited } from '../../support/checks';
import { analysisOf } from '../../support/fixture';

const UDL = '/src/shop.udl';
const CONFIG = '/uniffi.toml';
const MAX_FIXES_IN_A_ROW = 8;

function filled(probe, name = probe.name) {
  const fill = text => text?.replaceAll('NAME', name).replaceAll('§', probe.marker);
  return {
    udl: fill(probe.udl),
    script: fill(probe.script),
    rust: fill(probe.rust),
    marker: probe.marker,
    links: probe.links,
  };
}

const whole = udl => (/^(?:\/\/\/.*\n)*namespace /.test(udl) ? udl : `namespace shop {};\n${udl}`);

async function findings(files, version, target) {
  const analysis = analysisOf(files, { version: formatVersion(version), targets: [target] });
  return analysis.diagnostics(UDL);
}

const filesOf = udl =>
  new Map([
    ['/Cargo.toml', '[package]\nname = "shop"\n'],
    [UDL, whole(udl)],
  ]);

/** Applies the chosen fix of each finding of the probe's rule. Undefined if there is no such fix. */
async function mend(probe, version, target, choose) {
  let files = filesOf(filled(probe).udl);
  let name;
  for (let count = 0; count < MAX_FIXES_IN_A_ROW; count++) {
    const finding = (await findings(files, version, target)).find(each => each.code === probe.code);
    if (!finding)
      return {
        ...filled({ ...probe, ...probe.mended }, name),
        udl: files.get(UDL),
        config: files.get(CONFIG),
        version,
      };
    const fix = choose(finding.fixes({ neighbours: [] }));
    if (!fix) return undefined;
    name ??= /^Rename to `(\w+)`/.exec(fix.title)?.[1];
    files = edited(files, fix.edits);
  }
  throw new Error(`The fixes of ${probe.code} never end on ${probe.udl}`);
}

async function mendedJobs(probe, version, target) {
  if (probe.mended?.udl)
    return [
      {
        ...filled({ ...probe, ...probe.mended }),
        udl: whole(filled({ ...probe, ...probe.mended }).udl),
        version,
      },
    ];
  const chosen = await mend(probe, version, target, fixes => fixes[probe.fix ?? 0]);
  const configured = await mend(probe, version, target, fixes =>
    fixes.find(fix => fix.title.endsWith('uniffi.toml')),
  );
  return [chosen, configured].filter(Boolean);
}

async function planOf(probe, target, groups) {
  const runs = [];
  for (const version of probe.versions ?? ENGINE_VERSIONS) {
    const job = filled(probe);
    const found = await findings(filesOf(job.udl), version, target);
    // Older releases refuse some of the attributes.
    if (found.some(each => each.group === 'udl')) continue;
    const flagged = found.some(each =>
      probe.code
        ? each.code === probe.code
        : groups.includes(each.group) && each.severity !== 'hint',
    );
    runs.push({ job: { ...job, udl: whole(job.udl), version }, flagged });
  }
  const newest = runs.findLast(run => run.flagged)?.job.version;
  const mended =
    probe.code && newest && probe.fix !== false ? await mendedJobs(probe, newest, target) : [];
  return { runs, mended: mended.map(job => ({ job })) };
}

/** The same probe always gets the same marker, so its verdict can be remembered. */
function markerOf({ udl, name }) {
  const hash = [...`${udl} ${name}`].reduce(
    (sum, sign) => (sum * 31 + sign.charCodeAt(0)) % 99_999_989,
    0,
  );
  return udl.includes('§') ? `Zq${hash}x` : undefined;
}

/** `judge` takes jobs, each `{ udl, version, config?, script?, rust? }`, and gives the errors of each. */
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
    const title = `${probe.code ?? 'sound'}: ${probe.title ?? ''}${probe.udl.replaceAll('NAME', probe.name).replace(/\s+/g, ' ').slice(0, 110)}`;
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
          `after the fix: ${job.udl.slice(0, 200)} ${job.config ?? ''}`,
        ).toEqual([]);
    });
  });
}
