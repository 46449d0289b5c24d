import { type StaffOptions, type StaffTarget, staffSystem } from '../../../design/staff.js';
import { QueuelabError } from '../../../model/errors.js';
import type { Metric } from '../../../model/metrics.js';
import { METRICS } from '../../../model/metrics.js';
import { suggest } from '../../../model/problems.js';
import { readSystem } from '../../node/files/model-file.js';
import { nodePlatform } from '../../node/platform.js';
import { showEstimate } from '../../report/table.js';
import { Exit } from '../exit.js';
import { type FormatFlags, print } from '../output.js';
import { watched } from '../progress.js';
import { methodLabel } from '../result-view.js';

export async function run(
  path: string,
  { json, csv, target, ...options }: FormatFlags & Omit<StaffOptions, 'targets'> & { target: string[] },
): Promise<number> {
  const system = readSystem(path);
  const targets = target.map(parseTarget);
  const result = await watched(({ signal, onProgress }) =>
    staffSystem(system, { ...options, targets, signal, onProgress }, nodePlatform),
  );
  const labels = targets.map(
    ({ class: name, metric, atMost }) => `${name === undefined ? '' : `${name}.`}${metric} <= ${atMost}`,
  );
  const shares = (['lossProbability', 'abandonProbability'] as const).filter(
    (share) =>
      result.trials.some((trial) => trial[share] !== undefined) &&
      !targets.some((each) => each.metric === share && each.class === undefined),
  );
  print({ json, csv }, result, {
    csv: () => ({
      columns: ['servers', 'verdict', 'method', ...labels.flatMap((label) => [label, 'halfWidth'])],
      rows: result.trials.map(({ servers, verdict, method, values = [] }) => [
        servers,
        verdict,
        method,
        ...values.flatMap(({ value, halfWidth }) => [value, halfWidth]),
      ]),
    }),
    text: () => [
      `Fewest servers: ${result.servers}${result.clear ? '' : ' (not clear)'}`,
      {
        columns: ['servers', ...labels, 'verdict', 'method', ...shares],
        rows: result.trials.map((trial) => [
          trial.servers,
          ...labels.map((_, i) => showEstimate(trial.values?.[i])),
          trial.verdict,
          methodLabel(trial),
          ...shares.map((share) => trial[share]),
        ]),
      },
    ],
  });
  return Exit.done;
}

function parseTarget(text: string): StaffTarget {
  const [, name, metric, limit] = /^\s*(?:(.+)\.)?(\w+)\s*(?:<=?|=)\s*([^<=]+)$/.exec(text) ?? [];
  if (metric && !METRICS.includes(metric as Metric))
    throw new QueuelabError('input', `--target: there is no metric "${metric}". ${suggest(metric, METRICS)}`);
  if (metric && Number.isFinite(Number(limit)))
    return { class: name, metric: metric as Metric, atMost: Number(limit) };
  throw new QueuelabError(
    'input',
    `--target: write [CLASS.]METRIC<=VALUE in quotes, as in 'web.responseP99<=5', not "${text}"`,
  );
}
