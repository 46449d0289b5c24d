import { stringify } from 'yaml';
import { type BestPolicyOptions, bestPolicyOf } from '../../../design/best-policy.js';
import { QueuelabError } from '../../../model/errors.js';
import type { Allocation } from '../../../model/policies/parts/allocation-rule.js';
import type { Model } from '../../../model/schema.js';
import { readSystem } from '../../node/files/model-file.js';
import { writeWhole } from '../../node/files/write.js';
import { nodePlatform } from '../../node/platform.js';
import { toSvg } from '../../report/figure.js';
import { switchingFigure, switchingTable } from '../../report/switching.js';
import { showEstimate, showPercent } from '../../report/table.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';
import { watched } from '../progress.js';

export async function runPolicy(
  path: string,
  { json, csv, plot, out, ...options }: FormatFlags & BestPolicyOptions & { plot?: string; out?: string },
): Promise<number> {
  const system = readSystem(path);
  const names = system.classes.map(({ name }) => name);
  if (plot && names.length < 2)
    throw new QueuelabError('input', '--plot: a switching curve needs two classes. Leave it out');
  const result = await watched(({ signal, onProgress }) =>
    bestPolicyOf(system, { ...options, signal, onProgress }, nodePlatform),
  );
  const { weightedResponse: best, own, model } = result;
  const policy = model.policy as Allocation;
  print({ json, csv }, result, {
    csv: () => ({
      columns: ['policy', 'weightedResponse', 'halfWidth', 'lossPercent', 'method'],
      rows: [
        ['best', best.value, undefined, 0, 'chain'],
        [
          system.policy.type,
          own.weightedResponse?.value,
          own.weightedResponse?.halfWidth,
          own.lossPercent,
          own.method ?? 'unstable',
        ],
      ],
    }),
    text: () => [
      {
        columns: ['policy', 'weightedResponse', 'loss', 'method'],
        rows: [
          ['lower bound', best.low, undefined, 'policy iteration'],
          ['best allocation', best.value, undefined, 'chain'],
          [
            system.policy.type,
            own.weightedResponse && showEstimate(own.weightedResponse),
            showPercent(own.lossPercent),
            own.method ?? 'unstable',
          ],
        ],
      },
      names.length > 1 ? switchingTable(policy, names) : undefined,
      out && `Wrote ${out}. Next: queuelab simulate ${out}`,
    ],
  });
  if (out) writeWhole(out, /\.json$/i.test(out) ? `${JSON.stringify(model)}\n` : asYaml(model));
  if (plot) writeWhole(plot, await toSvg(switchingFigure(policy, names)));
  return Exit.done;
}

/** The model as YAML, whose policy's table has a line for each count of the first class. */
function asYaml({ policy, ...rest }: Model): string {
  const { speeds, table = [] } = policy as Allocation;
  return [
    `${stringify(rest)}policy:`,
    '  type: allocation',
    `  speeds: ${JSON.stringify(speeds)}`,
    "  # By the jobs of each class in turn: each server's class, or -1. The last entry of a list holds from there up.",
    '  table:',
    ...table.map((row) => `    - ${JSON.stringify(row)}`),
    '',
  ].join('\n');
}
