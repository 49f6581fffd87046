import { describe } from 'vitest';
import { swiftBuildErrors } from '../support/swift';
import { generatedFiles } from './judges';
import { SWIFT_CONFORMANCE_PROBES } from './probes/swift-conformances';
import { SWIFT_SHAPE_PROBES } from './probes/swift-shapes';
import { SWIFT_OVERFLOW_PROBES, SWIFT_VALUE_PROBES } from './probes/swift-values';
import { prove } from './proof';
import { judgeSwiftInPacks } from './swift-packs';

async function judgeBeyondTypes(jobs) {
  const modules = [];
  for (const job of jobs) modules.push((await generatedFiles(job, 'swift')).files);
  return swiftBuildErrors(modules);
}

// One call lets all three lists share their packs.
describe('type-checked', () =>
  prove(
    'swift',
    [...SWIFT_CONFORMANCE_PROBES, ...SWIFT_SHAPE_PROBES, ...SWIFT_VALUE_PROBES],
    judgeSwiftInPacks,
  ));

describe('built', () => prove('swift', SWIFT_OVERFLOW_PROBES, judgeBeyondTypes));
