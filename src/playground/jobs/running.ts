/** The solver and the simulator, on the page's model. */
import { parseDocument } from 'yaml';
import type { AnalyticResult } from '../../../analytic/accuracy.js';
import { solveSettings } from '../../../analytic/options.js';
import { solveSystem } from '../../../analytic/solve.js';
import { about, QueuelabError, unlessRefused } from '../../../model/errors.js';
import { withLoad } from '../../../model/loads.js';
import type { Groups } from '../../../model/result.js';
import type { System } from '../../../model/system.js';
import { withPolicy } from '../../../model/with-policy.js';
import { type Comparison, compareSystems, namesOf } from '../../../sim/compare.js';
import { withPageRunner } from '../../../sim/experiment/runner.js';
import { firstJobs } from '../../../sim/first-jobs.js';
import { type Progress, runSettings, type SimulateOptions } from '../../../sim/options.js';
import type { ReplayedJob } from '../../../sim/replay.js';
import { type SimulationResult, simulateSystem } from '../../../sim/simulate.js';
import type { Context, Project } from '../project.js';
import { build, PAGE_POLICY, solvable, systemOf } from './systems.js';

/** The points of the tail's figure, beside the usual three. */
const PERCENTILES = [25, 75, 95, 98, 99.5, 99.9];
const LOADS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9];
const UPDATE_MS = 150;
/** The errors that cost a sweep one point. Any other ends it. */
const NO_POINT = ['unstable', 'limit', 'unsupported'] as const;

/** The means come first, as an update, since percentiles can take much longer. */
export async function solve(project: Project, { update }: Context<AnalyticResult>): Promise<AnalyticResult> {
  const system = await solvable(project);
  update(solveSystem(system, solveSettings({ percentiles: false })));
  return solveSystem(system, solveSettings({ percentiles: PERCENTILES, distribution: true }));
}

export type LiveEstimates = Progress & { estimates?: Groups };

export function simulate(
  { project, precision }: { project: Project; precision: number },
  { update, signal }: Context<LiveEstimates>,
): Promise<SimulationResult> {
  let progress: Progress | undefined;
  let due = performance.now() + UPDATE_MS;
  const onProgress = (latest: Progress): void => {
    progress = latest;
  };
  const options = { precision, percentiles: PERCENTILES, distribution: true, signal, onProgress };
  return simulateHere(systemOf(project), options, (soFar) => {
    const began = performance.now();
    if (began < due || !progress) return;
    // A few replications give intervals that cannot be trusted.
    update({ ...progress, estimates: progress.replications >= 8 ? soFar() : undefined });
    due = performance.now() + Math.max(UPDATE_MS, 10 * (performance.now() - began));
  });
}

function simulateHere(
  system: System,
  options: SimulateOptions,
  watch?: (soFar: () => Groups) => void,
): Promise<SimulationResult> {
  return withPageRunner((runner) => simulateSystem(system, runSettings(options), runner, watch));
}

export interface LoadPoint {
  load: number;
  solved?: AnalyticResult;
  simulated?: SimulationResult;
}

/** Gives each point as an update. Those at which the model is unstable, or beyond a limit, are left out. */
export async function sweepLoad(project: Project, { update, signal }: Context<LoadPoint>): Promise<void> {
  const base = await solvable(project);
  for (const load of LOADS) {
    const system = build(withLoad(base, load), project);
    const simulated = await unlessRefused(
      () => simulateHere(system, { precision: 0.03, maxJobs: 3e6, signal }),
      NO_POINT,
    );
    if (signal.aborted) return;
    const solved = unlessRefused(
      () => solveSystem(system, solveSettings({ percentiles: false, tolerance: 3e-3, maxStates: 30_000 })),
      NO_POINT,
    );
    update({ load, solved, simulated: simulated?.run.settled ? simulated : undefined });
  }
}

export function timeline(project: Project): Promise<ReplayedJob[]> {
  return firstJobs(systemOf(project), 40, 1);
}

/** `rivals` are policies as a model writes them, split by commas. */
export function compare(
  { project, rivals, precision }: { project: Project; rivals: string; precision: number },
  { signal, update }: Context<Progress>,
): Promise<Comparison> {
  const list = parseDocument(`[${rivals}]`);
  if (list.errors.length > 0)
    throw new QueuelabError(
      'input',
      'write the policies with commas between them, as in: fcfs, {type: lcfs, preemptive: true}',
    );
  const policies: unknown[] = list.toJS();
  const names = policies.map((policy) =>
    typeof policy === 'string' ? policy : JSON.stringify(policy).replaceAll('"', ''),
  );
  const own = systemOf(project);
  const others = policies.map((policy, i) => {
    try {
      return build(withPolicy(own, policy === 'custom' ? PAGE_POLICY : policy), project);
    } catch (error) {
      throw about(names[i], error);
    }
  });
  const systems = [own, ...others];
  return withPageRunner((runner) =>
    compareSystems(
      systems,
      runSettings({ precision, signal, onProgress: update }),
      runner,
      namesOf(systems, ["the model's own", ...names]),
    ),
  );
}
