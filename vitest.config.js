import { defineConfig } from 'vitest/config';

// Tests import the build: worker threads cannot load TypeScript, and vitest's transform slows the hot loops.
export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    server: { deps: { external: [/\/dist\//] } },
  },
});
