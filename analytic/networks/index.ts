/** Chooses how to solve a network: by its product form, as one chain, or by decomposition. */
import { QueuelabError } from '../../model/errors.js';
import type { Network } from '../../model/facility.js';
import { hasProductForm } from '../../model/network/product-form.js';
import type { Station, System } from '../../model/system.js';
import { type AnalyticResult, type Assessed, withStatedErrors } from '../accuracy.js';
import { solveChain } from '../chain/index.js';
import { layoutOf } from '../chain/layout.js';
import { filledFrom } from '../fill.js';
import { AFFORDABLE_STATES, MAX_STATES, TooLarge, unlessBeyondLimit } from '../limits.js';
import type { SolveSettings } from '../options.js';
import { report } from '../report.js';
import { adviceToUse } from '../solver.js';
import { MEANS_ONLY, named, obstacleOf, solveByStations } from './by-stations.js';

/** `solvePlain` solves one station. */
export function solveNetwork(
  gate: System,
  network: Network<Station>,
  settings: SolveSettings,
  solvePlain: (system: System, settings: SolveSettings) => AnalyticResult,
): AnalyticResult {
  const obstacle = obstacleOf(gate, network);
  const methods = Object.entries({
    exact: hasProductForm(gate),
    chain: layoutOf(gate),
    decomposition: !obstacle,
  }).flatMap(([name, covers]) => (covers ? name : []));
  const method = settings.method === 'auto' ? methods[0] : settings.method;
  if (!methods.includes(method)) throw notCovered(method, methods, obstacle);
  const byStations = (): Assessed => solveByStations(gate, network, method === 'exact', settings, solvePlain);

  let solved: Assessed;
  if (method !== 'chain') solved = byStations();
  else if (settings.method === 'auto' && !obstacle) {
    const chain = unlessBeyondLimit(() => asOneChain(gate, network, settings, AFFORDABLE_STATES));
    solved = !chain
      ? byStations()
      : chain.report.overall.meanResponse
        ? chain
        : filledFrom(chain, byStations);
  } else solved = asOneChain(gate, network, settings, MAX_STATES);
  if (settings.bySize || settings.distribution || settings.tail.length > 0)
    solved.warnings.add(
      'Left out: the tails, distributions and results by size of whole passes, because the solvers of networks give only their means.',
    );
  return withStatedErrors(solved);
}

function asOneChain(
  gate: System,
  network: Network<Station>,
  { tolerance, maxStates }: SolveSettings,
  usualStates: number,
): Assessed {
  const warnings = new Set<string>();
  try {
    const { whole, stations, estimatedError, states } = solveChain(gate, {
      tolerance,
      maxStates: maxStates ?? usualStates,
      warnings,
    });
    const parts = stations.map((solution, i) => report(network.stations[i], solution, MEANS_ONLY, warnings));
    return {
      method: 'chain',
      report: { ...report(gate, whole, MEANS_ONLY, warnings), stations: named(network, parts) },
      methodError: estimatedError,
      states,
      warnings,
    };
  } catch (error) {
    throw error instanceof TooLarge
      ? new TooLarge(`the network is too large: ${error.message}. Raise --max-states, or use simulate`)
      : error;
  }
}

function notCovered(
  method: string | undefined,
  methods: readonly string[],
  obstacle: string | undefined,
): QueuelabError {
  const reasons = [
    ...(obstacle ? [obstacle] : []),
    ...(methods.includes('exact') ? [] : ['no product form']),
    ...(methods.includes('chain') ? [] : ['no small Markov chain']),
  ];
  return new QueuelabError(
    'unsupported',
    `${method ? `the method ${method} does not cover` : 'no method covers'} this network${reasons.length > 0 ? `, which has ${new Intl.ListFormat('en-GB').format(reasons)}` : ''}. ` +
      adviceToUse(methods),
  );
}
