// A user's program. It calls every export, and prints what it reads from each result.
import * as queuelab from 'queuelab';

const { QueuelabError, compare, fitMoments, fitSamples, optimize, readModel, replay } = queuelab;
const { simulate, solve, solveProcess, staff, sweep, validate } = queuelab;
const quick = { threads: 1, precision: 0.05 };
const web = readModel('web-tier.yaml');

let refusal;
try {
  solve({ classes: [{ rate: 2, size: { type: 'exponential', mean: 1 } }] });
} catch (error) {
  refusal = error instanceof QueuelabError && error.kind;
}

console.log(
  JSON.stringify({
    solved: ['web-tier.yaml', 'bilingual-agent.yaml', 'call-centre.yaml'].map((name) => solve(readModel(name))),
    simulated: await simulate(readModel('bursty-farm.json'), quick),
    custom: await simulate(readModel('warm-up.yaml'), quick),
    passed: (await validate(web, quick)).passed,
    lower: (await compare(web, { ...web, policy: 'fcfs' }, quick)).rows[0].lower,
    swept: (await sweep('load-study.yaml', { threads: 1 })).values,
    best: (await optimize(web, { over: { servers: { from: 1, to: 3 } }, fixedCapacity: true, threads: 1 })).best,
    servers: (await staff(web, { targets: [{ class: 'browse', metric: 'meanResponse', atMost: 3 }] })).servers,
    replayed: await replay(web, [0, 0, 1].map((time) => ({ time, class: 'browse', size: 2 }))),
    fitted: fitMoments([1, 10, 200]),
    sampled: fitSamples([1, 2, 3, 10]).distribution,
    process: typeof solveProcess,
    refusal,
  }),
);
