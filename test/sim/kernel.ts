/** Runs on the build of the kernel that checks every index and assertion. */
import { readFileSync } from 'node:fs';
import { setupOf } from '../../dist/sim/experiment/prepare.js';
import { Kernel } from '../../dist/sim/host/kernel.js';
import { layoutOf } from '../../dist/sim/host/layout.js';
import { Run } from '../../dist/sim/host/run.js';

const kernel = new Kernel(
  new WebAssembly.Module(readFileSync(new URL('../checked-kernel.wasm', import.meta.url))),
);

export const layoutFor = (system, changes) => layoutOf({ ...setupOf(system, []), ...changes }, '1/0');

/** Each run takes the place of the one before. */
export const checkedRun = (layout, options) => new Run(layout, { streamKey: '1/0', kernel, ...options });
