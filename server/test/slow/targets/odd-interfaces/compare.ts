/** Judges seeded odd interfaces with our rules and with swiftc. */
import { ENGINE_VERSIONS } from '../../../../src/uniffi/versions';
import { seeded } from '../../../support/random';
import { findingsOf } from '../jobs';
import { judgeSwift } from '../swift-judge';
import { oddNamesOf } from './names';
import { randomInterface } from './random-interface';
import { rustText } from './rust-text';
import { udlText } from './udl-text';

const PROC_MACRO_SHARE = 0.3;

/** A `lint` is an error only if it breaks one of the project's targets, and Swift is the only one. */
const saysSwiftFails = ({ group, severity }) =>
  (group === 'swift' && severity !== 'hint') || (group === 'lint' && severity === 'error');

const saysCargoFails = ({ group, severity }) =>
  group === 'udl' || (group === 'rust' && severity === 'error');

/** Draws until it has an interface whose crate could be built, since only those come to Swift. */
async function drawInterface(random, version, oddNames) {
  const usesProcMacros = random.chance(PROC_MACRO_SHARE);
  for (;;) {
    const drawn = randomInterface(random, oddNames);
    const text = usesProcMacros ? rustText(drawn, version) : udlText(drawn, version);
    if (text === undefined) continue;
    const job = usesProcMacros ? { crate: text, version } : { udl: text, version };
    const findings = await findingsOf(job, 'swift');
    if (!findings.some(saysCargoFails)) return { job, text, findings };
  }
}

/** Gives each interface's `job` and `text`, swiftc's `errors`, and our `reports` that Swift fails. */
export async function* judgeOddInterfaces(seed, count) {
  const oddNames = [];
  for (const version of ENGINE_VERSIONS) oddNames.push(await oddNamesOf(version));
  for (let index = 0; index < count; index++) {
    // A source for each interface keeps the others as they are when one is drawn again.
    const random = seeded(seed * 1_000_003 + index);
    const turn = index % ENGINE_VERSIONS.length;
    const { job, text, findings } = await drawInterface(
      random,
      ENGINE_VERSIONS[turn],
      oddNames[turn],
    );
    const [errors] = await judgeSwift([job]);
    const reports = findings
      .filter(saysSwiftFails)
      .map(({ code, message }) => `${code}: ${message}`);
    yield { index, job, text, errors, reports };
  }
}
