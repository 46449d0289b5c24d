// Control variates for any model. A signal is the sum of some gauges: by how much their draws have exceeded what was
// expected. Every few events, each signal's gain since the last mark is multiplied by features of the state at that mark.
// The state cannot know the draws that follow it, so every sum of such products has mean 0.

import { EventLoop } from './event-loop.js';
import type { Gauge } from './gauge.js';
import { Sampler } from './samplers/sampler.js';
import type { Settings } from './settings.js';
import { Workloads } from './workloads.js';

@final
export class Martingales {
  /** A row of signals for each feature, and last the squares of the signals less their variances. */
  readonly sums: StaticArray<f64>;
  /** 1; the work of each group; the MAPs' level, if any; and products of those, scaled to grow as the work does. */
  features: StaticArray<f64>;
  /** The features at the mark before. */
  private before: StaticArray<f64>;
  /** The events between two marks. */
  private readonly stride: i32;
  /** Until this is set, as in a warm-up, there is a mark only where `advance` ends. */
  isMeasuring: bool = false;
  /** Each gauge, and its sampler. */
  private readonly gauges: StaticArray<Gauge>;
  private readonly samplers: StaticArray<Sampler>;
  /** Of each signal, since the mark before. */
  private readonly surprises: StaticArray<f64>;
  private readonly variances: StaticArray<f64>;
  private readonly workloads: Workloads[] = [];
  private readonly groups: i32;
  /** The features that are neither the constant nor a product. */
  private readonly basics: i32;
  private readonly scale: f64;

  constructor(settings: Settings) {
    const signals = i32(settings.number('signals'));
    const features = i32(settings.number('features'));
    const gauges = settings.get('gauges');
    this.features = new StaticArray<f64>(features);
    this.before = new StaticArray<f64>(features);
    this.sums = new StaticArray<f64>((features + 1) * signals);
    this.surprises = new StaticArray<f64>(signals);
    this.variances = new StaticArray<f64>(signals);
    this.gauges = new StaticArray<Gauge>(gauges.length);
    this.samplers = new StaticArray<Sampler>(gauges.length);
    this.stride = i32(settings.number('stride'));
    this.groups = i32(settings.number('groups'));
    this.basics = i32(settings.number('basics'));
    this.scale = settings.number('scale');
    for (let i = 0; i < gauges.length; i++) {
      this.samplers[i] = Sampler.named(gauges.at(i));
      this.gauges[i] = this.samplers[i].addGauge(gauges.at(i));
    }
    for (let i = 0, list = settings.get('watched'); i < list.length; i++)
      this.workloads.push(new Workloads(list.at(i), this.gauges));
    // What was drawn before the first mark does not count.
    this.mark();
    this.sums.fill(0);
  }

  /** As `EventLoop.advance`, with a mark after each stride. */
  advance(arrivals: i32, events: i32, until: f64): bool {
    const goal = EventLoop.arrivals + arrivals;
    const stride = this.isMeasuring ? this.stride : events;
    for (let left = events; left > 0 && EventLoop.arrivals < goal; left -= stride) {
      const hasEvents = EventLoop.advance(i32(goal - EventLoop.arrivals), stride, until);
      this.mark();
      if (!hasEvents || EventLoop.isPaused) return hasEvents;
    }
    return true;
  }

  /** This runs every few events. It must not allocate, call the host, or branch on anything random. */
  private mark(): void {
    const features = this.before;
    this.before = this.features;
    this.features = features;
    features[0] = 1;
    for (let i = 1, basics = this.basics; i <= basics; i++) features[i] = 0;
    for (let i = 0; i < this.workloads.length; i++) this.workloads[i].addTo(features);
    this.readGauges();
    this.addProducts();
    this.addSignals();
  }

  @inline
  private readGauges(): void {
    const gauges = this.gauges;
    let level: f64 = 0;
    for (let i = 0; i < gauges.length; i++) {
      const gauge = gauges[i];
      if (gauge.stream >= 0) gauge.withhold(EventLoop.sources[gauge.stream].timeToNext, 1);
      gauge.read(this.samplers[i].position, this.surprises, this.variances);
      level += gauge.level;
    }
    this.features[this.basics] += level;
  }

  @inline
  private addProducts(): void {
    const features = this.features;
    const basics = this.basics;
    let total = this.scale;
    for (let i = 1, groups = this.groups; i <= groups; i++) total += features[i];
    const shrink = 1 / total;
    for (let i = 1, at = basics + 1, count = features.length; at < count; i++)
      for (let j = i, factor = features[i] * shrink; j <= basics; j++) features[at++] = factor * features[j];
  }

  @inline
  private addSignals(): void {
    const surprises = this.surprises;
    const variances = this.variances;
    const features = this.before;
    const sums = this.sums;
    const signals = surprises.length;
    for (let signal = 0, count = features.length; signal < signals; signal++) {
      const surprise = surprises[signal];
      let at = signal;
      for (let i = 0; i < count; i++, at += signals) sums[at] += features[i] * surprise;
      sums[at] += surprise * surprise - variances[signal];
      surprises[signal] = variances[signal] = 0;
    }
  }
}
