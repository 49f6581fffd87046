import { defineConfig } from 'vitest/config';

// The slow suite runs real compilers and generators: `npm run test:slow`.
const slow = process.env.UDL_SUITE === 'slow';

export default defineConfig({
  test: {
    include: slow
      ? ['server/test/slow/**/*.test.ts']
      : ['{server,client,scripts}/test/**/*.test.ts'],
    exclude: slow ? [] : ['server/test/slow/**'],
    testTimeout: slow ? 3_600_000 : 180_000,
    hookTimeout: slow ? 3_600_000 : 180_000,
    fileParallelism: !slow,
    maxWorkers: 2,
    // Loading the source anew for each file would take a quarter of the run.
    isolate: slow,
    // A test that makes no assertion fails.
    expect: { requireAssertions: !slow },
    restoreMocks: true,
    unstubEnvs: true,
    // Optimising the engine would take longer than the tests do.
    execArgv: slow ? [] : ['--no-wasm-dynamic-tiering', '--no-wasm-tier-up'],
  },
});
