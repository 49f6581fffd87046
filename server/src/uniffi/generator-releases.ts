/** Which release of each installed generator is built on which UniFFI. */
import type { NonEmpty } from '../base/collections';

/** A generator's newest release for each minor version of UniFFI, oldest first. */
export type GeneratorReleases = NonEmpty<readonly [minor: number, release: string]>;

export const GENERATOR_RELEASES = {
  typescript: [
    [28, '0.28.3-5'],
    [29, '0.29.3-1'],
    [30, '0.30.0-1'],
    [31, '0.31.0-5'],
  ],
  node: [[31, '0.0.16']],
  java: [
    [29, '0.2.1'],
    [31, '0.4.2'],
    [32, '0.5.2'],
  ],
  cpp: [
    [28, '0.7.4+v0.28.3'],
    [29, 'v0.9.0+v0.29.4'],
  ],
  // Later releases take the flag, but stop as "not implemented".
  cppScaffolding: [[25, 'v0.6.4+v0.25.0']],
  go: [
    [28, 'v0.4.0+v0.28.3'],
    [29, 'v0.5.0+v0.29.5'],
    [30, 'v0.6.0+v0.30.0'],
    [31, 'v0.7.1+v0.31.0'],
  ],
  csharp: [
    [28, 'v0.9.2+v0.28.3'],
    [29, 'v0.10.0+v0.29.4'],
    [31, 'v0.11.0+v0.31.0'],
  ],
} satisfies Record<string, GeneratorReleases>;
