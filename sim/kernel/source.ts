import { Calendar, Rank } from './calendar.js';
import { Choice } from './choice.js';
import { Clock } from './clock.js';
import { Generator } from './generator.js';
import type { Occupancy } from './occupancy.js';
import { Exponential } from './samplers/exponential.js';
import { samplerOf } from './samplers/index.js';
import { markovianGaps } from './samplers/phase-type.js';
import type { Sampler } from './samplers/sampler.js';
import type { Settings } from './settings.js';

/** One arrival stream and its slot in the calendar. */
export class Source {
  readonly isStateDependent: bool;
  private readonly slot: i32;
  private readonly gaps: Sampler;
  private readonly firstClass: i32;
  /** Draws each arrival's class, for a stream that several share. */
  private choice: Choice | null = null;
  private choices: Generator | null = null;
  /** For state-dependent arrivals: the rate by number of jobs, and the gap still to run, at rate 1. */
  private readonly rates: Float64Array;
  private rate: f64 = 0;
  private gapLeft: f64 = 0;

  /** `present` counts the jobs at the stream's station, whose first class is number `classOffset` of the run's. */
  constructor(
    index: i32,
    settings: Settings,
    classOffset: i32,
    private readonly present: Occupancy,
  ) {
    const arrivals = settings.get('arrivals');
    const classes = settings.numbers('classes');
    this.firstClass = i32(classes[0]);
    this.slot = Calendar.addSlot(Rank.Arrival + index);
    this.isStateDependent = arrivals.is('type', 'state-dependent');
    this.rates = arrivals.numbers('rates');
    this.gaps = gapsOf(settings, new Generator('gaps', classOffset + i32(classes[0])));
    if (classes.length > 1) {
      const shares = settings.numbers('shares');
      const weights = new Float64Array(i32(classes[classes.length - 1]) + 1);
      for (let i = 0; i < classes.length; i++) weights[i32(classes[i])] = shares[i];
      this.choice = new Choice(weights);
      this.choices = new Generator('classes', classOffset);
    }
    this.scheduleNext();
    const headStart = settings.number('headStart');
    if (headStart > 0) Calendar.set(this.slot, max<f64>(0, Calendar.timeOf(this.slot) - headStart));
  }

  @inline
  nextClass(): i32 {
    const choice = this.choice;
    return choice === null
      ? this.firstClass
      : changetype<Choice>(choice).draw(changetype<Generator>(this.choices));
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

  /** Stretches what is left of a state-dependent gap to the rate that now applies. */
  followJobCount(): void {
    if (this.rate > 0) this.gapLeft = max<f64>(0, Calendar.timeOf(this.slot) - Clock.time) * this.rate;
    this.rate = this.rates[min(this.present.count, this.rates.length - 1)];
    Calendar.set(this.slot, this.rate > 0 ? Clock.time + this.gapLeft / this.rate : Infinity);
  }
}

export function gapsOf(stream: Settings, random: Generator): Sampler {
  const arrivals = stream.get('arrivals');
  if (arrivals.is('type', 'map')) return markovianGaps(arrivals, random, stream.numbers('firstPhases'));
  if (arrivals.is('type', 'renewal')) return samplerOf(arrivals.get('interarrival'), random);
  if (arrivals.is('type', 'poisson')) return new Exponential(random, 1 / arrivals.number('rate'));
  if (arrivals.is('type', 'state-dependent')) return new Exponential(random, 1);
  throw new Error('an arrival process has no sampler');
}
