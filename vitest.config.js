import { defineConfig } from 'vitest/config';

/** Searches and random models, which simulate at length. With test/slow, they are `npm run test:slow`. */
const LONG = [
  'analytic/{chain,faults,fitted,networks,periods,random-chains,random-models,scheduling}',
  'design/{decisions,staffing}',
  'validation/next',
  'data/fits',
  'sim/{combinations,martingales,networks,rare-events,reference}',
].map((name) => `test/${name}.test.ts`);

// Tests import the build: worker threads cannot load TypeScript, and vitest's transform slows the hot loops.
export default defineConfig({
  test: {
    maxWorkers: '100%',
    // Each worker then loads the build, and warms up its WebAssembly, only once.
    isolate: false,
    globalSetup: 'test/scratch.ts',
    testTimeout: 120_000,
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      {
        extends: true,
        test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: ['test/slow/**', ...LONG] },
      },
      { extends: true, test: { name: 'slow', include: ['test/slow/**/*.test.ts', ...LONG] } },
    ],
  },
});
