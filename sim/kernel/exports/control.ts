// Starting a run, and moving it on.
import { createPolicy } from '../../policies/index.js';
import type { Cluster } from '../cluster.js';
import { CustomPolicy } from '../custom-policy.js';
import { EventLoop } from '../event-loop.js';
import { buildZiggurat, Generator } from '../generator.js';
import { PolicySettings } from '../policy-settings.js';
import type { Sampler } from '../samplers/sampler.js';
import { Settings } from '../settings.js';
import { gapsOf } from '../source.js';
import { Trace } from '../trace.js';

buildZiggurat();

/** Frees everything of the last run and sets up the next. */
export function open(): void {
  heap.reset();
  const setup = new Settings(0);
  EventLoop.open(setup);
  if (setup.has('trace')) new Trace(setup.get('trace'));
  for (let i = 0; i < EventLoop.stations.length; i++) {
    const cluster = EventLoop.stations[i];
    const settings = new PolicySettings(setup.get('stations').at(i).get('policy').handle, i);
    if (settings.is('type', 'custom')) cluster.policy = new CustomPolicy(i);
    else cluster.policy = createPolicy(cluster, settings);
  }
}

export function station(index: i32): Cluster {
  return EventLoop.stations[index];
}

export function advance(arrivals: i32, events: i32, until: f64): bool {
  return EventLoop.advance(arrivals, events, until);
}

/** An arrival now, besides those of the streams. */
export function admit(cluster: Cluster, jobClass: i32): void {
  EventLoop.admit(cluster, jobClass, cluster.jobClass(jobClass).sizes.next());
}

/** The gaps of the first arrival stream, by themselves. With a renewal stream, this samples any distribution. */
export function openGaps(): Sampler {
  return gapsOf(new Settings(0).get('streams').at(0), new Generator('gaps', 0));
}

export function draw(sampler: Sampler): f64 {
  return sampler.next();
}
