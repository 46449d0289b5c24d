import type { Cluster, Index, Job, Settings } from '../policy.js';
import { Dispatch } from './dispatch.js';

/** The shortest queue among `d` different servers drawn at random. */
export class PowerOfD extends Dispatch {
  private readonly d: Index;
  private readonly servers: Int32Array;

  constructor(cluster: Cluster, settings: Settings) {
    super(cluster);
    this.d = settings.number('d') as Index;
    this.servers = new Int32Array(cluster.serverCount);
    for (let server = 0; server < cluster.serverCount; server++) this.servers[server] = server;
  }

  /** The draws are the first d steps of a Fisher–Yates shuffle. */
  protected choose(_job: Job): Index {
    const servers = this.servers;
    let best = 0;
    for (let i = 0; i < this.d; i++) {
      const j = i + (Math.floor(this.cluster.random() * ((servers.length - i) as number)) as Index);
      const drawn = servers[j];
      servers[j] = servers[i];
      servers[i] = drawn;
      if (i === 0 || this.isBetter(drawn, best)) best = drawn;
    }
    return best;
  }

  private isBetter(server: Index, other: Index): boolean {
    const cluster = this.cluster;
    const jobs = cluster.jobsAt(server);
    if (jobs !== cluster.jobsAt(other)) return jobs < cluster.jobsAt(other);
    const speedCounts = jobs === 0 && cluster.speedOf(server) !== cluster.speedOf(other);
    return speedCounts ? cluster.speedOf(server) > cluster.speedOf(other) : server < other;
  }
}
