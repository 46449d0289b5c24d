import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';
import { Coxian } from './coxian.js';
import { Gamma } from './gamma.js';
import type { Sampler } from './sampler.js';

/** Up to this many phases, adding exponentials is quicker than drawing a gamma. */
const FEW_PHASES = 6;

export function erlang(settings: Settings, random: Generator): Sampler {
  const phases = i32(settings.number('phases'));
  const scale = settings.number('mean') / f64(phases);
  if (phases > FEW_PHASES) return new Gamma(random, f64(phases), scale);
  return new Coxian(random, new Float64Array(phases).fill(1 / scale), new Float64Array(phases - 1).fill(1));
}
