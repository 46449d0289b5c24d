// A block sampler for each distribution. Every one draws from the true distribution, never from a fit.
import { lookUp } from './host.js';
import { Choice, type Random } from './random.js';
import type { Spec } from './spec.js';

const BLOCK = 128;

/** Hands out values from a block, so that drawing them is a tight loop apart from the event loop's branches. */
export abstract class Sampler {
  protected readonly block: StaticArray<f64> = new StaticArray<f64>(BLOCK);
  private position: i32 = BLOCK;

  constructor(protected readonly random: Random) {}

  @inline
  next(): f64 {
    if (this.position === BLOCK) {
      this.fill();
      this.position = 0;
    }
    return this.block[this.position++];
  }

  protected fill(): void {
    for (let i = 0; i < BLOCK; i++) this.block[i] = this.draw();
  }

  protected draw(): f64 {
    return this.random.uniform();
  }
}

export function samplerOf(spec: Spec, random: Random): Sampler {
  if (spec.is('type', 'exponential')) return new Exponential(random, spec.number('mean'));
  if (spec.is('type', 'erlang')) {
    const phases = spec.number('phases');
    const scale = spec.number('mean') / phases;
    if (phases > 6) return new Gamma(random, phases, scale);
    return new Coxian(
      random,
      new Float64Array(i32(phases)).fill(1 / scale),
      new Float64Array(i32(phases) - 1).fill(1),
    );
  }
  if (spec.is('type', 'hyperexponential')) {
    return new Hyperexponential(random, new Choice(spec.numbers('probabilities')), spec.numbers('rates'));
  }
  if (spec.is('type', 'coxian')) return new Coxian(random, spec.numbers('rates'), spec.numbers('continue'));
  if (spec.is('type', 'phase-type')) return phaseType(random, spec);
  if (spec.is('type', 'deterministic'))
    return new Uniform(random, spec.number('value'), spec.number('value'));
  if (spec.is('type', 'uniform')) return new Uniform(random, spec.number('min'), spec.number('max'));
  if (spec.is('type', 'lognormal')) return new Lognormal(random, spec.number('mu'), spec.number('sigma'));
  if (spec.is('type', 'gamma')) return new Gamma(random, spec.number('shape'), spec.number('scale'));
  if (spec.is('type', 'weibull')) return new Weibull(random, spec.number('shape'), spec.number('scale'));
  if (spec.is('type', 'pareto')) {
    const shape = spec.number('shape');
    return new Pareto(random, shape, spec.number('min'), (spec.number('min') / spec.number('max')) ** shape);
  }
  return new Empirical(random, spec.get('values').handle);
}

export class Exponential extends Sampler {
  constructor(
    random: Random,
    private readonly mean: f64,
  ) {
    super(random);
  }

  protected override fill(): void {
    this.random.fillExponential(this.block, this.mean);
  }
}

class Hyperexponential extends Sampler {
  constructor(
    random: Random,
    private readonly branch: Choice,
    private readonly rates: Float64Array,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    return this.random.exponential() / this.rates[this.branch.draw(this.random)];
  }
}

class Coxian extends Sampler {
  constructor(
    random: Random,
    private readonly rates: Float64Array,
    private readonly onward: Float64Array,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    const random = this.random;
    const onward = this.onward;
    let total = random.exponential() / this.rates[0];
    for (let phase = 0; phase < onward.length; phase++) {
      if (onward[phase] < 1 && random.uniform() >= onward[phase]) break;
      total += random.exponential() / this.rates[phase + 1];
    }
    return total;
  }
}

class Uniform extends Sampler {
  constructor(
    random: Random,
    private readonly low: f64,
    private readonly high: f64,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    return this.low + (this.high - this.low) * this.random.uniform();
  }
}

class Lognormal extends Sampler {
  constructor(
    random: Random,
    private readonly mu: f64,
    private readonly sigma: f64,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    return Math.exp(this.mu + this.sigma * this.random.normal());
  }
}

/** Marsaglia and Tsang (2000). A shape below 1 is drawn at shape + 1 and scaled down. */
class Gamma extends Sampler {
  constructor(
    random: Random,
    private readonly shape: f64,
    private readonly scale: f64,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    const random = this.random;
    const shape = this.shape;
    const d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3.0;
    while (true) {
      const x = random.normal();
      const root = 1 + x / Math.sqrt(9 * d);
      const v = root * root * root;
      if (v <= 0 || -random.exponential() >= (x * x) / 2 + d * (1 - v + Math.log(v))) continue;
      return this.scale * d * v * (shape < 1 ? Math.exp(-random.exponential() / shape) : 1);
    }
  }
}

class Weibull extends Sampler {
  constructor(
    random: Random,
    private readonly shape: f64,
    private readonly scale: f64,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    return this.scale * this.random.exponential() ** (1 / this.shape);
  }
}

class Pareto extends Sampler {
  /** `cut` is the probability that the upper bound takes away. */
  constructor(
    random: Random,
    private readonly shape: f64,
    private readonly low: f64,
    private readonly cut: f64,
  ) {
    super(random);
  }

  protected override draw(): f64 {
    return this.low * (this.cut + (1 - this.cut) * this.random.uniform()) ** (-1 / this.shape);
  }
}

/** The values can be millions, so they stay with the host. */
class Empirical extends Sampler {
  constructor(
    random: Random,
    private readonly values: i32,
  ) {
    super(random);
  }

  protected override fill(): void {
    for (let i = 0; i < BLOCK; i++) this.block[i] = this.random.uniform();
    lookUp(this.values, changetype<usize>(this.block), BLOCK);
  }
}

/**
 * The time that a Markov chain takes to its next marked jump. Of a phase's 2n jumps, the first n are unmarked and
 * the rest marked. A MAP goes on from where the marked jump led; a phase-type distribution starts afresh.
 */
class ChainWalk extends Sampler {
  private readonly jumps: Choice[] = [];
  private readonly rates: f64[] = [];
  private phase: i32 = -1;

  constructor(
    random: Random,
    private readonly first: Choice,
    private readonly restarts: bool,
  ) {
    super(random);
  }

  addPhase(unmarked: Float64Array, marked: Float64Array): void {
    const weights = new Float64Array(unmarked.length + marked.length);
    weights.set(unmarked);
    weights.set(marked, unmarked.length);
    this.rates.push(-unmarked[this.jumps.length]);
    this.jumps.push(new Choice(weights));
  }

  protected override draw(): f64 {
    const random = this.random;
    const phases = this.jumps.length;
    let phase = this.restarts || this.phase < 0 ? this.first.draw(random) : this.phase;
    let total: f64 = 0;
    while (phase < phases) {
      total += random.exponential() / this.rates[phase];
      phase = this.jumps[phase].draw(random);
    }
    this.phase = phase - phases;
    return total;
  }
}

export function markovianGaps(random: Random, spec: Spec, firstPhases: Float64Array): Sampler {
  const walk = new ChainWalk(random, new Choice(firstPhases), false);
  for (let i = 0; i < firstPhases.length; i++)
    walk.addPhase(spec.get('d0').at(i).toNumbers(), spec.get('d1').at(i).toNumbers());
  return walk;
}

function phaseType(random: Random, spec: Spec): Sampler {
  const initial = spec.numbers('initial');
  const first = new Float64Array(initial.length + 1);
  first.set(initial);
  first[initial.length] = 1 - total(initial);
  const walk = new ChainWalk(random, new Choice(first), true);
  for (let i = 0; i < initial.length; i++) {
    const row = spec.get('generator').at(i).toNumbers();
    walk.addPhase(row, new Float64Array(1).fill(-total(row)));
  }
  return walk;
}

function total(values: Float64Array): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}
