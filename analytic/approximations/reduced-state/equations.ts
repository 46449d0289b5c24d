/**
 * The balance equations of Brandwajn and Begin (2019), section 2 and appendix A. Only one server's phase is followed:
 *
 *   unknown = p(m, s | n), with n jobs present, m jobs of the kept class on the other servers, and the selected
 *             server in phase s of either class, or idle
 *
 * The other servers end jobs at the rates seen on the selected one (eq. 5), scaled so that all servers are alike.
 * Below n = C that is done apart for a busy and an idle selected server, which keeps it busy n / C of the time.
 */
import type { Phases } from '../../markovian.js';

export interface TwoClassQueue {
  servers: number;
  /** The mixture of both classes' service times. The kept class's phases come first. */
  service: Phases;
  keptPhases: number;
  /** The kept class's share of the arrivals. */
  keptShare: number;
  /** The largest m that has any probability to speak of. */
  mostKept: number;
}

export class Equations {
  /** The entries for one m: the phases, then idle. */
  readonly width: number;
  /** The entries for one n. */
  readonly block: number;
  /** The paper's u(n): the total rate of departures with n jobs present. */
  readonly departures: Float64Array;
  /** For each n, the rate of one job on another server: kept or not, with the selected server busy, then idle. */
  private readonly otherRates: Float64Array;
  private readonly starts: Float64Array;
  private readonly exits: Float64Array;
  private readonly leaving: Float64Array;
  private readonly inflows: { from: number; rate: number }[][];

  /** Levels above `top` are taken to look like it, unless `arrivalRates[top]` is 0. */
  constructor(
    private readonly queue: TwoClassQueue,
    readonly top: number,
    public arrivalRates: Float64Array,
  ) {
    const { count, starts, jumps, exits } = queue.service;
    this.width = count + 1;
    this.block = (queue.mostKept + 1) * this.width;
    this.departures = new Float64Array(top + 1);
    this.otherRates = new Float64Array(4 * (top + 1));
    this.starts = new Float64Array(count);
    for (const { rate, to } of starts) this.starts[to] = rate;
    this.exits = Float64Array.from(exits);
    this.leaving = Float64Array.from(jumps, (row, s) =>
      row.reduce((total, { rate }) => total + rate, exits[s]),
    );
    this.inflows = jumps.map((_, s) =>
      jumps.flatMap((row, from) => row.filter(({ to }) => to === s).map(({ rate }) => ({ from, rate }))),
    );
  }

  /** Scales level n to its known probabilities, and finds its rates of departure (eqs. 2, 4 and 5). */
  normalize(p: Float64Array, n: number): void {
    const { servers, keptPhases, mostKept } = this.queue;
    const { width, exits, otherRates } = this;
    const idle = width - 1;
    const busy = Math.min(n, servers);
    let keptMass = 0;
    let keptFlow = 0;
    let restMass = 0;
    let restFlow = 0;
    let idleMass = 0;
    let keptIfBusy = 0;
    let keptIfIdle = 0;
    for (let m = 0, at = n * this.block; m <= mostKept; m++, at += width) {
      const before = keptMass + restMass;
      for (let s = 0; s < keptPhases; s++) {
        keptMass += p[at + s];
        keptFlow += p[at + s] * exits[s];
      }
      for (let s = keptPhases; s < idle; s++) {
        restMass += p[at + s];
        restFlow += p[at + s] * exits[s];
      }
      keptIfBusy += m * (keptMass + restMass - before);
      idleMass += p[at + idle];
      keptIfIdle += m * p[at + idle];
    }
    const busyMass = keptMass + restMass;
    const busyScale = busy === 0 ? 0 : busy / servers / busyMass;
    const idleScale = busy === servers ? 0 : (1 - busy / servers) / idleMass;
    for (let at = n * this.block, end = at + this.block; at < end; at += width) {
      for (let s = 0; s < idle; s++) p[at + s] *= busyScale;
      p[at + idle] *= idleScale;
    }
    if (n === 0) return;

    const perJob = (keptFlow + restFlow) / busyMass;
    const kept = keptMass > 0 ? keptFlow / keptMass : 0;
    const rest = restFlow / restMass;
    const fitOf = (others: number, keptAmongThem: number): number =>
      others === 0 ? 0 : (others * perJob) / (keptAmongThem * kept + (others - keptAmongThem) * rest);
    const ifBusy = fitOf(busy - 1, keptIfBusy / busyMass);
    const ifIdle = busy === servers ? 0 : fitOf(busy, keptIfIdle / idleMass);
    this.departures[n] = busy * perJob;
    otherRates[4 * n] = kept * ifBusy;
    otherRates[4 * n + 1] = rest * ifBusy;
    otherRates[4 * n + 2] = kept * ifIdle;
    otherRates[4 * n + 3] = rest * ifIdle;
  }

  /** One pass of eq. A.3 up the levels and one down, in place. */
  sweep(p: Float64Array): void {
    for (let n = 0; n <= this.top; n++) this.normalize(p, n);
    const next = new Float64Array(this.block);
    for (let step = 1; step < 2 * this.top; step++) {
      const n = step <= this.top ? step : 2 * this.top - step;
      next.fill(0);
      this.addArrivals(p, n, next);
      if (this.arrivalRates[n] > 0) this.addDepartures(p, n, next);
      this.balance(p, n, next);
      this.normalize(p, n);
    }
  }

  /** The flow from level n − 1, where a job starts at once on a random idle server if there is one. */
  private addArrivals(p: Float64Array, n: number, inflow: Float64Array): void {
    const { servers, keptShare, mostKept } = this.queue;
    const { width, block, starts } = this;
    const rate = this.departures[n];
    const below = (n - 1) * block;
    if (n > servers) {
      for (let at = 0; at < block; at++) inflow[at] = rate * p[below + at];
      return;
    }
    const idle = width - 1;
    const toSelected = 1 / (servers - n + 1);
    for (let m = 0, at = 0; m <= mostKept; m++, at += width) {
      const up = m < mostKept ? at + width : at;
      const whileIdle = rate * p[below + at + idle];
      for (let s = 0; s <= idle; s++) {
        const toOther = s < idle ? rate * p[below + at + s] : whileIdle * (1 - toSelected);
        inflow[at + s] += toOther * (1 - keptShare) + (s < idle ? whileIdle * toSelected * starts[s] : 0);
        inflow[up + s] += toOther * keptShare;
      }
    }
  }

  /** The flow from level n + 1, where the freed server takes a waiting job if there is one. */
  private addDepartures(p: Float64Array, n: number, inflow: Float64Array): void {
    const { servers, keptShare, mostKept } = this.queue;
    const { width, starts, exits, otherRates } = this;
    const above = Math.min(n + 1, this.top);
    const weight = this.arrivalRates[n] / this.departures[above];
    const idle = width - 1;
    const busy = Math.min(n + 1, servers);
    const refills = n >= servers;
    const keptNext = refills ? keptShare : 0;
    for (
      let m = 0, at = 0, from = above * this.block;
      m <= Math.min(mostKept, busy);
      m++, at += width, from += width
    ) {
      const up = m < mostKept ? at + width : at;
      const down = m > 0 ? at - width : at;
      const keptEnds = weight * m * otherRates[4 * above];
      const restEnds = weight * Math.max(0, busy - 1 - m) * otherRates[4 * above + 1];
      const stays = keptEnds * keptNext + restEnds * (1 - keptNext);
      let selectedEnds = 0;
      for (let s = 0; s < idle; s++) {
        const mass = p[from + s];
        selectedEnds += weight * mass * exits[s];
        inflow[at + s] += mass * stays;
        inflow[down + s] += mass * keptEnds * (1 - keptNext);
        inflow[up + s] += mass * restEnds * keptNext;
      }
      if (refills) {
        for (let s = 0; s < idle; s++) inflow[at + s] += selectedEnds * starts[s];
      } else {
        inflow[at + idle] += selectedEnds + weight * p[from + idle] * (busy - m) * otherRates[4 * above + 3];
        inflow[down + idle] += weight * p[from + idle] * m * otherRates[4 * above + 2];
      }
    }
  }

  /** Each state's probability is its inflow over its rate out. */
  private balance(p: Float64Array, n: number, inflow: Float64Array): void {
    const { servers, mostKept } = this.queue;
    const { width, leaving, inflows, otherRates } = this;
    const idle = width - 1;
    const busy = Math.min(n, servers);
    const arrivals = this.arrivalRates[n];
    for (
      let m = 0, at = 0, to = n * this.block;
      m <= Math.min(mostKept, busy);
      m++, at += width, to += width
    ) {
      const out = arrivals + m * otherRates[4 * n] + (busy - 1 - m) * otherRates[4 * n + 1];
      for (let s = 0; s < idle && m < busy; s++) {
        let flow = inflow[at + s];
        for (let e = 0; e < inflows[s].length; e++) flow += p[to + inflows[s][e].from] * inflows[s][e].rate;
        p[to + s] = flow / (out + leaving[s]);
      }
      if (busy < servers)
        p[to + idle] =
          inflow[at + idle] / (arrivals + m * otherRates[4 * n + 2] + (busy - m) * otherRates[4 * n + 3]);
    }
  }
}
