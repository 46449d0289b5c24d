import type { SimulateOptions } from '../../../sim/options.js';
import { runSettings } from '../../../sim/options.js';
import { fellShort, simulateSystem } from '../../../sim/simulate.js';
import { readSystem } from '../../node/files/model-file.js';
import { withRunner } from '../../node/runners.js';
import { Exit } from '../exit.js';
import type { FormatFlags } from '../output.js';
import { watched } from '../progress.js';
import { describeRun, printResult } from '../result-view.js';

export async function run(
  path: string,
  { json, csv, ...options }: FormatFlags & SimulateOptions,
): Promise<number> {
  const system = readSystem(path);
  const result = await watched(({ signal, onProgress }) => {
    const settings = runSettings({ ...options, signal, onProgress });
    return withRunner(settings, [system], (runner) => simulateSystem(system, settings, runner));
  });
  printResult({ json, csv }, result, `${system.source.name ?? path}: ${describeRun(result.run)}`);
  return fellShort(result.run) ? Exit.stoppedEarly : Exit.done;
}
