import { type Index, type InnerCluster, NONE } from '../policy.js';
import { BuiltIn } from './built-in.js';

/** A policy that can run all the servers or, behind a dispatcher, `only` one. */
export abstract class Discipline extends BuiltIn {
  /** Its servers are those from `first` on, and before `end`. */
  protected readonly first: Index;
  protected readonly end: Index;

  /** `inner` is the same object as `cluster`, with the members that only built-in policies have. */
  constructor(
    protected readonly inner: InnerCluster,
    protected readonly only: Index,
  ) {
    super(inner);
    this.first = only === NONE ? 0 : only;
    this.end = only === NONE ? inner.serverCount : only + 1;
  }

  protected idleServer(): Index {
    if (this.only === NONE) return this.cluster.idleServer();
    return this.cluster.isIdle(this.only) ? this.only : NONE;
  }

  protected serversOn(): Index {
    if (this.only === NONE) return this.cluster.serversOn;
    return this.inner.isOn(this.only) ? 1 : 0;
  }
}
