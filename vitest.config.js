import { defineConfig } from 'vitest/config';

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
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: ['test/slow/**'] } },
      { extends: true, test: { name: 'slow', include: ['test/slow/**/*.test.ts'] } },
    ],
  },
});
