// A sampler for each distribution of model/distributions. Every one draws from the true distribution, never from a fit.
// The build reads the names in this list, and a distribution that is missing from it is a compile error.
import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';
import { Coxian } from './coxian.js';
import { Deterministic } from './deterministic.js';
import { Empirical } from './empirical.js';
import { erlang } from './erlang.js';
import { Exponential } from './exponential.js';
import { Gamma } from './gamma.js';
import { Hyperexponential } from './hyperexponential.js';
import { Lognormal } from './lognormal.js';
import { Pareto } from './pareto.js';
import { phaseType } from './phase-type.js';
import type { Sampler } from './sampler.js';
import { Uniform } from './uniform.js';
import { Weibull } from './weibull.js';

export function samplerOf(settings: Settings, random: Generator): Sampler {
  if (settings.is('type', 'exponential')) return new Exponential(random, settings.number('mean'));
  if (settings.is('type', 'erlang')) return erlang(settings, random);
  if (settings.is('type', 'hyperexponential')) return new Hyperexponential(settings, random);
  if (settings.is('type', 'coxian'))
    return new Coxian(random, settings.numbers('rates'), settings.numbers('continue'));
  if (settings.is('type', 'phase-type')) return phaseType(settings, random);
  if (settings.is('type', 'deterministic')) return new Deterministic(settings, random);
  if (settings.is('type', 'uniform')) return new Uniform(settings, random);
  if (settings.is('type', 'lognormal')) return new Lognormal(settings, random);
  if (settings.is('type', 'gamma'))
    return new Gamma(random, settings.number('shape'), settings.number('scale'));
  if (settings.is('type', 'weibull')) return new Weibull(settings, random);
  if (settings.is('type', 'pareto')) return new Pareto(settings, random);
  if (settings.is('type', 'empirical')) return new Empirical(settings, random);
  throw new Error('a distribution has no sampler');
}
