import jStat from 'jstat';
import { withDefaultThird } from '../distributions/fit/feasibility.js';
import { fitMinimal } from '../distributions/fit/minimal.js';
import { mean } from '../distributions/moments.js';
import { exitRates, isMarkovian, phaseCount } from '../distributions/phase-type.js';
import type { Distribution, PhaseType } from '../distributions/types.js';
import { bisect, brief, normalize, sum } from '../numbers.js';
import { checkLength, checkProbabilities, checkRateMatrix, ROUNDING, reachable } from './check-rates.js';
import { at, type Path, refuse } from './problem.js';
import { type DistributionSpec, SCV_RANGE } from './schema.js';
import type { ModelFiles } from './system.js';

type SpecOf<Type> = Extract<DistributionSpec, { type: Type }>;

/** Checks a distribution and brings it to its one internal form. Its mean is finite, and may be 0. */
export function buildDistribution(spec: DistributionSpec, path: Path, files: ModelFiles): Distribution {
  const distribution = convert(spec, path, files);
  const average = mean(distribution);
  if (!Number.isFinite(average)) refuse(path, 'the mean is infinite. Give a shape above 1, or a max');
  const isOnePhase = isMarkovian(distribution) && phaseCount(distribution) === 1;
  const hasZeros = distribution.type === 'phase-type' && distribution.initial[0] < 1;
  return isOnePhase && !hasZeros && spec.type !== 'exponential'
    ? { type: 'exponential', mean: average }
    : distribution;
}

/** The same, for sizes and gaps, which cannot always be 0. */
export function buildPositiveDistribution(
  spec: DistributionSpec,
  path: Path,
  files: ModelFiles,
): Distribution {
  const distribution = buildDistribution(spec, path, files);
  return mean(distribution) >= 1e-50 ? distribution : refuse(path, 'the mean must be above 0');
}

function convert(spec: DistributionSpec, path: Path, files: ModelFiles): Distribution {
  switch (spec.type) {
    case 'exponential':
    case 'erlang':
    case 'deterministic':
      return spec;
    case 'hyperexponential':
      return hyperexponential(spec, path);
    case 'coxian':
      checkLength(
        spec.continue,
        spec.rates.length - 1,
        [...path, 'continue'],
        'one for each phase but the last',
      );
      return spec;
    case 'phase-type':
      return phaseType(spec, path);
    case 'moments': {
      const scv = scvOf(spec, path, 0, Infinity);
      const spread = spec.sd === undefined ? 'scv' : 'sd';
      if (scv === 0)
        refuse([...path, spread], `no phase-type distribution has ${spread} 0. Use type deterministic`);
      const [first, second, third] = withDefaultThird(spec.mean, scv);
      const culprit = spec.thirdMoment === undefined ? spread : 'thirdMoment';
      return at([...path, culprit], () => fitMinimal([first, second, spec.thirdMoment ?? third]));
    }
    case 'uniform':
      if (spec.max < spec.min) refuse([...path, 'max'], `must be at least min, ${spec.min}`);
      return spec.max === spec.min ? { type: 'deterministic', value: spec.min } : spec;
    case 'lognormal': {
      const variance = Math.log1p(scvOf(spec, path));
      return { type: 'lognormal', mu: Math.log(spec.mean) - variance / 2, sigma: Math.sqrt(variance) };
    }
    case 'gamma': {
      const scv = scvOf(spec, path);
      return { type: 'gamma', shape: 1 / scv, scale: spec.mean * scv };
    }
    case 'weibull': {
      const scv = scvOf(spec, path);
      const logM2 = (power: number): number => jStat.gammaln(1 + 2 * power) - 2 * jStat.gammaln(1 + power);
      const power = bisect((candidate) => logM2(candidate) > Math.log1p(scv), 0, 64);
      return { type: 'weibull', shape: 1 / power, scale: spec.mean / Math.exp(jStat.gammaln(1 + power)) };
    }
    case 'pareto': {
      const { max = Infinity } = spec;
      if (max <= spec.min) refuse([...path, 'max'], `must be above min, ${spec.min}`);
      return { ...spec, max };
    }
    case 'empirical':
      return {
        type: 'empirical',
        values: at([...path, 'file'], () => files.readColumn(spec.file, spec.column)),
      };
  }
}

/** The variance over the squared mean, from whichever of `scv` and `sd` is given. */
function scvOf(
  { mean, scv, sd }: { mean: number; scv?: number; sd?: number },
  path: Path,
  least: number = SCV_RANGE.least,
  most: number = SCV_RANGE.most,
): number {
  if (sd === undefined) return scv ?? refuse([...path, 'scv'], 'is missing. Give it, or sd');
  if (scv !== undefined) refuse([...path, 'sd'], 'says the same as scv. Remove one of them');
  const derived = (sd / mean) ** 2;
  if (derived >= least && derived <= most) return derived;
  const [from, to] = [least, most].map((limit) => brief(mean * Math.sqrt(limit)));
  return refuse([...path, 'sd'], `must be from ${from} to ${to} at this mean and type, not ${sd}`);
}

function hyperexponential(
  { probabilities, rates, mean, ...spread }: SpecOf<'hyperexponential'>,
  path: Path,
): Distribution {
  const hasSpread = (spread.scv ?? spread.sd) !== undefined;
  if (probabilities && rates && mean === undefined && !hasSpread) {
    checkLength(rates, probabilities.length, [...path, 'rates'], 'one for each probability');
    const checked = checkProbabilities(probabilities, [...path, 'probabilities']);
    return { type: 'hyperexponential', probabilities: checked, rates };
  }
  if (probabilities || rates || mean === undefined || !hasSpread) {
    refuse(path, 'give either probabilities and rates, or mean and scv (or sd)');
  }
  const scv = scvOf({ mean, ...spread }, path, 1, 1e12);
  // Balanced means: each branch holds half of the mean.
  const rare = 1 / (scv + 1) / (1 + Math.sqrt((scv - 1) / (scv + 1)));
  const branches = [1 - rare, rare];
  return { type: 'hyperexponential', probabilities: branches, rates: branches.map((p) => (2 * p) / mean) };
}

function phaseType(spec: SpecOf<'phase-type'>, path: Path): PhaseType {
  const total = sum(spec.initial);
  if (total > 1 + ROUNDING) refuse([...path, 'initial'], `must add up to at most 1, not ${brief(total, 8)}`);
  checkRateMatrix(spec.generator, spec.initial.length, [...path, 'generator']);
  const generator = spec.generator.map((row, i) => {
    if (row[i] >= 0 || sum(row) > -ROUNDING * row[i]) {
      refuse(
        [...path, 'generator', i],
        'the diagonal entry must be negative, and the row must add up to 0 or less',
      );
    }
    return row.with(i, row[i] - Math.max(0, sum(row)));
  });
  const initial = total > 1 - 1e-12 ? normalize(spec.initial) : spec.initial;
  const distribution: PhaseType = { type: 'phase-type', initial, generator };

  const exits = exitRates(distribution).map((rate) => rate > 0);
  const trapped = reachable(exits, (to, from) => generator[from][to] > 0).indexOf(false);
  if (trapped >= 0) {
    refuse(
      [...path, 'generator', trapped],
      'a job in this phase never ends. Make a row that it can reach add up to less than 0',
    );
  }
  return distribution;
}
