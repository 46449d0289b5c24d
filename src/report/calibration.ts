/** What `calibrate` found: as a table, in plain words, and as a commented model file. */
import { Document, isMap, isScalar, visit, type YAMLSeq } from 'yaml';
import { type Calibration, WITHIN } from '../../design/calibrate/index.js';
import { brief, grouped, largest } from '../../model/numbers.js';
import { type Shown, type Table, withoutControls } from './table.js';

export function checkTable({ checks, candidates, arrivals }: Calibration): Table {
  const shown = (wait: number | null): Shown | string =>
    wait === null ? 'unstable' : { number: wait, text: brief(wait, 3) };
  return {
    columns: [
      'mean wait',
      ...checks.map(({ servers, part }) =>
        part === 'all' ? `${servers} server${servers > 1 ? 's' : ''}` : `${part}, unseen`,
      ),
      '',
    ],
    rows: [
      ['replay of the log', ...checks.map(({ replay }) => shown(replay))],
      ...candidates.map((each) => [
        each.arrivals,
        ...each.meanWaits.map(shown),
        each.arrivals === arrivals ? 'chosen' : undefined,
      ]),
    ],
  };
}

export function verdictOf({ predicts, candidates, arrivals, checks, model }: Calibration): string[] {
  const factors = (candidates.find((each) => each.arrivals === arrivals)?.factors ?? []).map(
    (factor) => factor ?? Infinity,
  );
  const by = (...some: number[]): string =>
    largest(some) < Infinity ? `a factor of ${brief(largest(some), 3)}` : 'any amount';
  const [given, unseen, others] = [factors[0], factors[factors.length - 1], factors.slice(1, -1)];
  const opening = {
    yes: `The model predicts the replay's mean wait to within ${by(...factors)} in every check.`,
    'this log': `The model predicts this log's mean wait to within ${by(given, ...others)}, at each number of servers.`,
    'these servers': `The model predicts this log's mean wait to within ${by(given)} at ${checks[0].servers} servers, but is off by ${by(...others)} at others. Check any other count with replay.`,
    no: `No model predicts this log. The nearest is off by ${by(given)}.`,
  }[predicts];
  return [
    opening,
    ...(predicts !== 'no' && unseen > WITHIN
      ? [
          `Fitted to the first two thirds, it misses the last by ${by(unseen)}. Other stretches of time may differ as much.`,
        ]
      : []),
    ...(model.periods ? ['Its periods follow this log from its first job, and start empty.'] : []),
  ];
}

/** `source` says where the log came from, and `unit` what its times are in. */
export function commentedModel(calibration: Calibration, source: string, unit: string | undefined): string {
  const document = new Document(calibration.model, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node) {
      node.flow = node.items.every((item) =>
        isScalar(isMap(node) ? (item as { value: unknown }).value : item),
      );
    },
    Scalar(_, node) {
      if (typeof node.value === 'number') node.value = Number(brief(node.value, 12));
    },
  });
  const comment = (lines: readonly string[]): string =>
    lines.map((line) => ` ${withoutControls(line)}`).join('\n');
  document.commentBefore = comment([
    `Calibrated from ${source}${unit ? `, with times in ${unit}` : ''}. Arrivals: ${calibration.arrivals}.`,
    ...verdictOf(calibration),
  ]);
  for (const [i, node] of (document.get('classes') as YAMLSeq).items.entries()) {
    const { jobs, size } = calibration.classes[i];
    if (isMap(node)) node.commentBefore = comment([`${grouped(jobs)} jobs. Sizes: ${size}.`]);
  }
  return document
    .toString({ lineWidth: 110, flowCollectionPadding: false })
    .replace(/\[\n\s*([-\d.e,\s]+?)\n\s*\]/g, (list, numbers: string) =>
      wrapped(numbers, /\n( *)/.exec(list)?.[1] ?? ''),
    );
}

/** A long list of numbers, with many to a line. */
function wrapped(numbers: string, indent: string): string {
  return `[${numbers.replace(/\s+/g, ' ').replace(/(.{90,}?,) /g, `$1\n${indent}`)}]`;
}
