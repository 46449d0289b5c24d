import { wholeNumbers, zeroed } from './arrays.js';
import { Calendar } from './calendar.js';
import { Clock } from './clock.js';
import type { Cluster } from './cluster.js';
import { EventLoop } from './event-loop.js';
import type { Gauge } from './gauge.js';
import { type Job, type JobRecord, recordOf } from './jobs.js';
import type { Settings } from './settings.js';

/** The work present at a station, as features for the martingales. */
@final
export class Workloads {
  private readonly station: Cluster;
  /** For each class: the feature that it adds to, and the gauge of its sizes if those are withheld. */
  private readonly groups: StaticArray<i32>;
  private readonly gauges: Array<Gauge | null> = [];
  private readonly work: StaticArray<f64>;
  /** Stands in for the job of a server that runs none. */
  private readonly noJob: Job = i32(zeroed(offsetof<JobRecord>()));

  constructor(settings: Settings, gauges: StaticArray<Gauge>) {
    this.station = EventLoop.stations[i32(settings.number('station'))];
    this.groups = wholeNumbers(settings.numbers('groups'));
    this.work = new StaticArray<f64>(settings.get('groups').length);
    const withheld = settings.numbers('withheld');
    for (let i = 0; i < withheld.length; i++)
      this.gauges.push(withheld[i] < 0 ? null : gauges[i32(withheld[i])]);
  }

  addTo(features: StaticArray<f64>): void {
    const station = this.station;
    const work = this.work;
    for (let i = 0; i < work.length; i++) work[i] = station.jobClass(i).work;
    for (let i = 0; i < station.serverCount; i++) {
      const server = station.server(i);
      const end = Calendar.timeOf(station.firstSlot + i);
      // Which servers run a job is random, so a mask takes the place of a branch.
      const runs = -i32(end < Infinity);
      const job = recordOf((server.job & runs) | (this.noJob & ~runs));
      const done = job.workLeft - (end - Clock.time) * server.pace;
      work[job.jobClass] -= reinterpret<f64>(reinterpret<i64>(done) & i64(runs));
    }
    for (let i = 0; i < work.length; i++) {
      const gauge = this.gauges[i];
      features[1 + this.groups[i]] += gauge
        ? gauge.withhold(work[i], station.jobClass(i).present.count)
        : work[i];
    }
  }
}
