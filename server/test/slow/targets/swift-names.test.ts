import { describe, expect, test } from 'vitest';
import { lowerCamelCase, upperCamelCase } from '../../../src/base/casing';
import { RESERVED_MEMBER_NAMES } from '../../../src/targets/swift/reserved-member-names';
import { COLLISION_PROBES } from './probes/swift-collisions';
import { MEMBER_NAME_PROBES } from './probes/swift-member-names';
import { TYPE_NAME_PROBES } from './probes/swift-type-names';
import { prove } from './proof';
import { judgeSwiftInPacks } from './swift-packs';

describe('types', () => prove('swift', TYPE_NAME_PROBES, judgeSwiftInPacks));

describe('members', () => prove('swift', MEMBER_NAME_PROBES, judgeSwiftInPacks));

describe('collisions', () => prove('swift', COLLISION_PROBES, judgeSwiftInPacks));

test('each reserved name of a member has a probe', () => {
  const probed = MEMBER_NAME_PROBES.filter(({ code, name }) => code && name).flatMap(({ name }) => [
    lowerCamelCase(name),
    upperCamelCase(name),
  ]);
  const reserved = RESERVED_MEMBER_NAMES.flatMap(entry => entry.names);
  expect(reserved.filter(name => !probed.includes(name))).toEqual([]);
});
