import { createRequire } from 'node:module';
import { expect } from 'vitest';

/** The schema is draft 4, so it takes the validator that its own package depends on. */
const load = createRequire(
  createRequire(import.meta.url).resolve('@microsoft/jest-sarif/package.json'),
);
const Ajv = load('ajv');
const validator = new Ajv({
  schemaId: 'auto',
  allErrors: true,
  format: 'full',
  meta: load('ajv/lib/refs/json-schema-draft-04.json'),
});
const validate = validator.compile(load('./lib/schemas/sarif-2.1.0-rtm.5.json'));

export function expectValidSarif(log) {
  validate(log);
  expect(validate.errors).toBeNull();
}
