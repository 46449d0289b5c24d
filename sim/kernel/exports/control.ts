// Starting a run, and moving it on.
import type { Cluster } from '../cluster.js';
import { EventLoop } from '../event-loop.js';
import { buildZiggurat, Generator } from '../generator.js';
import { Run } from '../run.js';
import type { Sampler } from '../samplers/sampler.js';
import { Settings } from '../settings.js';
import { gapsOf } from '../source.js';

buildZiggurat();

/** Frees everything of the last run and sets up the next. */
export function open(): void {
  heap.reset();
  Run.open(new Settings(0));
}

export function beginDay(): void {
  Run.beginDay();
}

export function station(index: i32): Cluster {
  return EventLoop.stations[index];
}

export function advance(arrivals: i32, events: i32, until: f64): bool {
  const martingales = Run.martingales;
  return martingales
    ? martingales.advance(arrivals, events, until)
    : EventLoop.advance(arrivals, events, until);
}

export function beginMarks(): void {
  const martingales = Run.martingales;
  if (martingales) martingales.isMeasuring = true;
}

/** An arrival now, besides those of the streams. */
export function admit(cluster: Cluster, jobClass: i32): void {
  EventLoop.admitSeveral(cluster, jobClass, 1);
}

/** For tests: the gaps of the first arrival stream, by themselves. With a renewal stream, this samples any distribution. */
export function openGaps(): Sampler {
  return gapsOf(new Settings(0).get('streams').at(0), new Generator('gaps', 0));
}

export function draw(sampler: Sampler): f64 {
  return sampler.next();
}
