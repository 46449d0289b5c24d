import { Calendar, Rank } from './calendar.js';
import { Clock } from './clock.js';
import { Lanes } from './lanes.js';
import { present } from './occupancy.js';
import { Choice, Random } from './random.js';
import { Exponential, markovianGaps, type Sampler, samplerOf } from './samplers.js';
import type { Spec } from './spec.js';

/** One arrival stream and its slot in the calendar. */
export class Source {
  readonly isStateDependent: bool;
  private readonly slot: i32;
  private readonly gaps: Sampler;
  private readonly firstClass: i32;
  /** Among all classes, for a stream that several share. */
  private choice: Choice | null = null;
  private choices: Random | null = null;
  /** For state-dependent arrivals: the rate by number of jobs, and the gap still to run, at rate 1. */
  private readonly rates: Float64Array;
  private rate: f64 = 0;
  private gapLeft: f64 = 0;

  constructor(index: i32, spec: Spec, firstPhases: Float64Array) {
    const arrivals = spec.get('arrivals');
    const classes = spec.numbers('classes');
    this.firstClass = i32(classes[0]);
    this.slot = Calendar.addSlot(Rank.Arrival + index);
    this.isStateDependent = arrivals.is('type', 'state-dependent');
    this.rates = arrivals.numbers('rates');
    this.gaps = gapsOf(arrivals, new Random('gaps', i32(classes[0])), firstPhases);
    if (classes.length > 1) {
      const shares = spec.numbers('shares');
      const weights = new Float64Array(Lanes.count);
      for (let i = 0; i < classes.length; i++) weights[i32(classes[i])] = shares[i];
      this.choice = new Choice(weights);
      this.choices = new Random('classes', 0);
    }
  }

  @inline
  nextClass(): i32 {
    const choice = this.choice;
    return choice === null
      ? this.firstClass
      : changetype<Choice>(choice).draw(changetype<Random>(this.choices));
  }

  @inline
  scheduleNext(): void {
    const gap = this.gaps.next();
    if (this.isStateDependent) {
      this.gapLeft = gap;
      this.rate = 0;
      this.followJobCount();
    } else {
      Calendar.set(this.slot, Clock.time + gap);
    }
  }

  /** Brings the next arrival forward. */
  advanceBy(time: f64): void {
    if (time > 0) Calendar.set(this.slot, max<f64>(0, Calendar.timeOf(this.slot) - time));
  }

  /** Stretches what is left of a state-dependent gap to the rate that now applies. */
  followJobCount(): void {
    if (this.rate > 0) this.gapLeft = max<f64>(0, Calendar.timeOf(this.slot) - Clock.time) * this.rate;
    this.rate = this.rates[min(present.count, this.rates.length - 1)];
    Calendar.set(this.slot, this.rate > 0 ? Clock.time + this.gapLeft / this.rate : Infinity);
  }
}

export function gapsOf(arrivals: Spec, random: Random, firstPhases: Float64Array): Sampler {
  if (arrivals.is('type', 'map')) return markovianGaps(random, arrivals, firstPhases);
  if (arrivals.is('type', 'renewal')) return samplerOf(arrivals.get('interarrival'), random);
  return new Exponential(random, arrivals.is('type', 'poisson') ? 1 / arrivals.number('rate') : 1);
}
