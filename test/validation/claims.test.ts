import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sweep } from '../../dist/src/index.js';
import { allStudies, readStudy } from '../../dist/src/node/files/study-file.js';
import { PAPERS } from '../../dist/validation/papers.js';
import { Query } from '../../dist/validation/query/query.js';
import { fillIn } from '../../dist/validation/query/wording.js';
import { queryOf } from '../../dist/validation/study/conclude.js';
import { SUITES } from '../../dist/validation/suites.js';
import { classes, folderWith, queuelab, referenceCase } from '../support.js';

/** M/M/1 with a mean size of 1, whose mean response time is 1 / (1 − load): 2, 4 and 5. */
const STUDY = { model: { classes: classes([0.5]) }, vary: { load: [0.5, 0.75, 0.8] }, methods: ['exact'] };
const judged = async (...claims) =>
  (await sweep({ ...STUDY, claims: claims.map((claim) => ({ says: 'So.', ...claim })) }, { threads: 1 }))
    .claims;

test("only a paper's own false claim does not hold, and a note comes only with a difference", async () => {
  const kinds = [{}, { ifFalse: 'misprint' }, { ifFalse: 'not reproduced' }, { finding: true }];
  const verdicts = async (test) =>
    (await judged(...kinds.map((kind) => ({ test, note: 'Why.', ...kind })))).map(({ verdict, note }) => [
      verdict,
      note,
    ]);
  expect(await verdicts('value() < 3')).toEqual([
    ['does not hold', 'Why.'],
    ['misprint', 'Why.'],
    ['not reproduced', 'Why.'],
    ['not reproduced', undefined],
  ]);
  expect(await verdicts('value() < 6')).toEqual([
    ...Array(3).fill(['holds', undefined]),
    ['our own finding', 'Why.'],
  ]);
});

test("a claim's words take their numbers from the run", async () => {
  const templates = {
    '{value()}': '2 to 5',
    '{mean(value())} and {mean(value()):5}': '3.67 and 3.6667',
    '{100 * mean(value()) / 7}% and {1000 * mean(value())}%': '52% and 3667%',
    '{count}, {count value() > 4.5}': '2 of 3, 1 of 3',
    '{max(value())} at {at max(value())}': '5 at load = 0.8',
    '{value(load > 1)}': '(no data)',
  };
  const claims = await judged(...Object.keys(templates).map((ours) => ({ test: 'value() < 4.5', ours })));
  expect(claims.map(({ ours }) => ours)).toEqual(Object.values(templates));
});

describe('a reference', () => {
  const errorWith = (halfWidth, estimatedError) => {
    const data = [
      { method: 'rough', value: 110 },
      { method: 'simulation', value: 88, halfWidth },
      { method: 'deep', value: 100, estimatedError },
    ].map((datum) => ({ parameters: {}, class: 'a', metric: 'meanResponse', ...datum }));
    return fillIn(
      '{error():3}%',
      new Query(data, ['class', 'metric', 'method'], 1, { reference: 'deep' }),
      {},
    );
  };

  test('is the yardstick only where it is surer than the simulation, and carries its own error', () => {
    expect([errorWith(8, 0), errorWith(8, 0.01), errorWith(8, 0.05), errorWith(8, undefined)]).toEqual([
      '10%',
      '10% (6.8 to 13.4)',
      '25% (14.6 to 37.5)',
      '25% (14.6 to 37.5)',
    ]);
  });

  test('decides nothing where it has no estimate of its error', async () => {
    const { model } = referenceCase('priority-mm2-large-high');
    const verdictBy = async (reference, metric) => {
      const claims = [{ says: 'So.', test: "abs(error(method == 'mitrani-king')) < 20" }];
      const study = { model, methods: ['mitrani-king', reference], reference, metrics: [metric], claims };
      return (await sweep(study, { threads: 1 })).claims[0].verdict;
    };
    expect([
      await verdictBy('dr-deep', 'meanDelay'),
      await verdictBy('dr-deep', 'waitProbability'),
      await verdictBy('dr', 'meanDelay'),
    ]).toEqual(['holds', 'too close to call', 'too close to call']);
  });

  test('gives the error of DR against the whole chain, with no simulation', async () => {
    const { model, expected } = referenceCase('priority-cox32-k2');
    const { values, claims } = await sweep(
      {
        model,
        methods: ['dr', { name: 'deep', method: 'dr-deep', tolerance: 1e-6 }],
        reference: 'deep',
        define: { low: "error(class == 'c2')" },
        claims: [{ says: 'So.', test: 'low < 0', ours: '{low:5}' }],
      },
      { threads: 1 },
    );
    expect(claims[0].verdict).toBe('holds');
    expect(Number.parseFloat(claims[0].ours)).toBeCloseTo(
      100 * (values[1].value / expected.classes[1].meanResponse - 1),
      2,
    );
  });
});

test.each([
  [{ reference: 'exakt' }, /reference.*"exakt" is no solver.*exact/s],
  [{ define: { load: 'value()' } }, /define.*"load" is taken/s],
  [{ define: { a: 'b', b: 'value()' } }, /define.*no parameter "b"/s],
  [{ claims: [{ says: 'So.', test: '1', ours: '{valeu()}' }] }, /ours.*no function "valeu"/s],
  [{ claims: [{ says: 'So.', test: '1', finding: true, ifFalse: 'misprint' }] }, /ifFalse.*Remove one/s],
  [{ methods: [{ name: 'a', method: 'exact', skip: 'laod > 1' }] }, /skip.*no parameter "laod"/s],
  [{ fit: { moments: [1, 2, 6] } }, /fit.*cannot go with model/s],
  [{ figures: [{ title: 'a', plot: 'value()', label: 'a', x: 'load', regions: ['a'] }] }, /regions.*Give y/s],
])('%j is refused before the run', async (keys, message) => {
  await expect(sweep({ ...STUDY, ...keys })).rejects.toThrow(message);
});

test('a method skips points of its own, and a time is reported but never stored in a baseline', () => {
  const methods = ['exact', { name: 'light', method: 'exact', skip: 'load > 0.6' }];
  const folder = folderWith({
    'study.json': { ...STUDY, methods, metrics: ['meanResponse', 'solveSeconds'] },
  });
  const { stdout } = queuelab(['sweep', 'study.json', '--json', '--save-baseline', 'baseline.json'], folder);
  const timed = JSON.parse(stdout).values.filter(({ metric }) => metric === 'solveSeconds');
  expect(timed.map(({ parameters, method }) => `${method} ${parameters.load}`)).toEqual([
    'exact 0.5',
    'light 0.5',
    'exact 0.75',
    'exact 0.8',
  ]);
  expect(queuelab(['check', 'baseline.json'], folder).stdout).toContain(
    'All 4 values in 3 cases are as stored.',
  );
});

test('a study of fits finds the phases that theory gives', async () => {
  // The Erlang of three phases; an Erlang of two with half its mass at zero; and a point on the border of U0 and U1.
  const { values, warnings } = await sweep({
    vary: { kind: [0, 1, 2] },
    fit: {
      moments: [1, 'kind == 0 ? 4 / 3 : kind == 1 ? 3 : 2', 'kind == 0 ? 20 / 9 : 12'],
      algorithms: ['minimal', 'fewest', 'simple'],
    },
  });
  const phasesBy = (name) => values.filter(({ method }) => method === name).map(({ value }) => value);
  // With no mass at zero, n phases need m3 / m2 above (n + 1) / n (Bobbio, Horváth and Telek 2005).
  expect([phasesBy('minimal'), phasesBy('fewest')]).toEqual([
    [3, 4, 3],
    [3, 2, 3],
  ]);
  expect([phasesBy('simple').length, warnings]).toEqual([
    2,
    [expect.stringMatching(/kind 2: simple: .*not defined/)],
  ]);
});

describe('the built-in suites', () => {
  const plans = new Map(allStudies().map(({ id, path }) => [id, readStudy(path, id)]));

  test("give each claim its place in the paper, our value, and the paper's unless it is our finding", () => {
    const lacking = [...plans.values()].flatMap(({ id, spec }) =>
      spec.claims
        .filter(
          ({ source, ours, paper, finding, note }) => !(source && ours && (finding ? note && !paper : paper)),
        )
        .map(({ says }) => `${id}: ${says}`),
    );
    expect(lacking).toEqual([]);
  });

  test('each belong to one paper, whose summary and key figure name what exists', () => {
    expect(PAPERS.flatMap(({ suites }) => Object.keys(suites)).sort()).toEqual(Object.keys(SUITES).sort());
    for (const { summary, keyFigure } of PAPERS) {
      for (const [id, sentence] of summary)
        expect(fillIn(sentence, queryOf(plans.get(id), []), {})).toContain('(no data)');
      expect(plans.get(keyFigure[0]).spec.figures.length).toBeGreaterThanOrEqual(keyFigure[1]);
    }
  });

  test("have a first page that links each claim to its study, and sets the paper's value beside ours", () => {
    const folder = folderWith();
    const studies = 'nelson-towsley/figure-11,van-der-mei/table-4';
    queuelab(['sweep', studies, '--out', '.', '--formats', 'md,svg', '--threads', '1'], folder);
    const page = readFileSync(join(folder, 'README.md'), 'utf8');
    expect(page).toContain(
      '| section 6, table 4 | [table-4](van-der-mei/table-4.md) | 1.31 | 1.33 | **misprint** |',
    );
    expect(page).toMatch(/^- \*\*misprint\*\*.* prints 1\.31 .* gives 1\.33\./m);
    expect(page).toMatch(/<sub>Our choice: Moderate is 0\.4 to 0\.7/);
    expect(page).not.toContain('Osogami');
    const targets = [...page.matchAll(/\]\(([^)#]+)\)/g)].map(([, target]) => target);
    expect(targets).toContain('nelson-towsley/figure-11-2.svg');
    for (const target of targets) expect(readFileSync(join(folder, target), 'utf8')).not.toBe('');
  });
});
