import { Agenda } from './agenda.js';
import { Rank } from './calendar.js';
import { Clock } from './clock.js';
import type { Cluster } from './cluster.js';
import { EventLoop } from './event-loop.js';
import { Generator } from './generator.js';
import type { Follower } from './handlers.js';
import { type Job, JobStore } from './jobs.js';
import { samplerOf } from './samplers/index.js';
import type { Sampler } from './samplers/sampler.js';
import type { Settings } from './settings.js';

/** A class's fixed set of jobs, each of which thinks after it leaves. A blank record holds the place of each thinker. */
export class Population extends Agenda implements Follower {
  private readonly jobClass: i32;
  private thinking: Sampler | null = null;

  constructor(
    private readonly station: Cluster,
    settings: Settings,
  ) {
    super(Rank.Arrival);
    this.jobClass = i32(settings.number('jobClass'));
    if (settings.has('think'))
      this.thinking = samplerOf(settings.get('think'), new Generator('think', this.jobClass));
    // Each is some way into its first thought, so that they do not all start in step.
    const random = new Generator('first thoughts', this.jobClass);
    for (let left = i32(settings.number('population')); left > 0; left--) this.think(random.uniform());
    station.addFollower(this);
  }

  follow(leaver: i32): void {
    if (leaver === this.jobClass) this.think(1);
  }

  protected onDue(thinker: Job): void {
    JobStore.release(thinker);
    EventLoop.admitSeveral(this.station, this.jobClass, 1);
  }

  /** Starts a job's think time, of which only this `share` is left to run. */
  private think(share: f64): void {
    const thinking = this.thinking;
    this.add(JobStore.take(), Clock.time + (thinking === null ? 0 : share * thinking.next()));
  }
}
