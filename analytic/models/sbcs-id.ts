/**
 * Size-based assignment with cycle stealing and immediate dispatch, for any number of classes, as a recursive FB
 * process (Osogami 2005, section 3.4.3).
 *
 *   server i = [jobs, arrival phase of class i, arrival phase of class i − 1, phase in service]
 *
 * A guest of class i − 1 is only ever in service, and its phases are numbered after class i's. Server i + 1 is server
 * i's background, with κ = 1: while it is busy, class i stays home. The last server depends on no other.
 */
import { INDEPENDENT_ARRIVALS } from '../../model/features.js';
import { range } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import { arrivalRates } from '../../model/traffic.js';
import { DR_METHODS, type Part, solveStages } from '../dr/deepen.js';
import type { GfbProcess } from '../dr/process.js';
import { type JointQuantity, type Plan, Reduction } from '../dr/reduction.js';
import { checkPhases } from '../limits.js';
import type { Phases, Source } from '../markovian.js';
import { phasesOf, sizeOf, sourceOf } from '../markovian.js';
import { type Chain, changed, type Go, type State } from '../qbd/chain.js';
import { explore } from '../qbd/explore.js';
import { stationary } from '../qbd/level-distribution.js';
import type { Tally } from '../qbd/tally.js';
import type { Request, Solution, Solver } from '../solver.js';
import { checkArrivals, classMetrics, queueLength } from './class-metrics.js';
import { arrivalMoves, drawPhase, EMPTY, serviceMoves } from './rules.js';

const ARRIVALS = 1;
const GUEST_ARRIVALS = 2;
const SERVING = 3;

class Server {
  constructor(
    private readonly speed: number,
    readonly source: Source,
    private readonly size: Phases,
    private readonly guests?: { source: Source; size: Phases },
  ) {}

  hasGuest(state: State): number {
    return Number(state[SERVING] >= this.size.count);
  }

  seatGuest(state: State, go: Go): void {
    drawPhase(changed(state, 0, 1), SERVING, this.guests?.size as Phases, go, this.size.count);
  }

  /**
   * As the background of the server before it, this one leaves its guests' arrivals to that server's rules, since
   * both depend on their phase. `divert` takes its own class's arrivals when the next server is idle.
   */
  moves(state: State, takesGuests: boolean, go: Go, divert?: Go): void {
    const { speed, size, guests } = this;
    arrivalMoves(state, ARRIVALS, this.source, go, divert);
    if (guests && takesGuests) {
      arrivalMoves(state, GUEST_ARRIVALS, guests.source, go, (rate, next) =>
        state[0] > 0
          ? go(rate, next)
          : this.seatGuest(next, (probability, seated) => go(rate * probability, seated)),
      );
    }
    if (guests && this.hasGuest(state))
      serviceMoves(state, SERVING, guests.size, go, { offset: size.count, speed });
    else if (state[0] > 0) serviceMoves(state, SERVING, size, go, { speed });
  }

  settle(state: State, go: Go): boolean {
    const starts = state[0] > 0 && state[SERVING] === EMPTY;
    if (starts) drawPhase(state, SERVING, this.size, go);
    return starts;
  }

  /** The chain of the last server, which depends on no other. */
  alone(takesGuests: boolean): Chain {
    return {
      start: [0, 0, 0, EMPTY],
      repeatsFrom: 1,
      moves: (state, go) => this.moves(state, takesGuests, go),
      settle: (state, go) => this.settle(state, go),
    };
  }

  /** This server as the foreground, with the chain of the next one as its background. */
  before(next: Server, background: Chain, takesGuests: boolean): GfbProcess {
    return {
      start: [[0, 0, 0, EMPTY], background.start],
      kappa: 1,
      foregroundRepeatsFrom: 1,
      moves: (front, back, go) => {
        const divert: Go = (rate, after) =>
          next.seatGuest(back, (probability, seated) => go(rate * probability, after, seated));
        this.moves(
          front,
          takesGuests,
          (rate, after) => go(rate, after, back),
          back[0] === 0 ? divert : undefined,
        );
        background.moves(back, (rate, after) => go(rate, front, after));
      },
      settle: (front, back, go) => {
        if (this.settle(front, (probability, after) => go(probability, after, back))) return;
        background.settle?.(back, (probability, after) => go(probability, front, after));
      },
    };
  }
}

export const sbcsImmediateDispatch: Solver = {
  scope: '`sbcs-id` with any number of classes, phase-type sizes and MAP arrivals',
  methods: DR_METHODS,
  allows: [...INDEPENDENT_ARRIVALS, 'unequal-speeds'],
  covers: ({ policy }) => policy.type === 'sbcs-id',
  solve,
};

function solve(system: System, request: Request): Solution {
  const rates = arrivalRates(system);
  const classes = system.classes.map((_, i) => ({
    source: sourceOf(system, i, request),
    size: phasesOf(sizeOf(system, i, request)),
  }));
  const servers = classes.map(
    ({ source, size }, i) => new Server(system.speeds[i], source, size, classes[i - 1]),
  );
  const last = servers.length - 1;
  // Except in DR-CI, each phase of an idle server is an exit with a busy period of its own, in the server before it.
  if (request.method !== 'dr-ci')
    checkPhases(2 * (request.moments > 1 ? 3 : 2) ** last, request.maxPhases, 'at least ');

  const layersByDepth = new Map<number, { background: Chain; reduction: Reduction }[]>();
  function layerOf(i: number, plan: Plan): { background: Chain; reduction: Reduction } {
    const layers = layersByDepth.get(plan.depth) ?? [];
    layersByDepth.set(plan.depth, layers);
    if (!layers[i]) {
      const next = i + 1 < last ? layerOf(i + 1, plan) : undefined;
      const background =
        next?.reduction.chainOf(servers[i + 1].before(servers[i + 2], next.background, false)) ??
        servers[last].alone(false);
      layers[i] = {
        background,
        reduction: new Reduction(servers[i].before(servers[i + 1], background, true), plan),
      };
    }
    return layers[i];
  }

  function read(
    i: number,
    tally: (quantity: JointQuantity) => Tally,
    flowTolerance?: number,
  ): Omit<Part, 'reduction'> {
    const server = servers[i];
    checkArrivals(server.source, (of) => tally((front) => of(front[ARRIVALS])).first);
    if (i < last)
      checkArrivals(
        servers[i + 1].source,
        (of) => tally((_, back) => of(back[ARRIVALS])).first,
        flowTolerance,
      );
    const jobs = tally(
      (front, back) => front[0] - server.hasGuest(front) + (i < last ? servers[i + 1].hasGuest(back) : 0),
    );
    const waiting = tally((front) => Math.max(0, front[0] - 1)).first;
    const waits = tally((front, back) =>
      front[0] > 0 && back[0] > 0 ? server.source.rates[front[ARRIVALS]] : 0,
    ).first;
    return {
      classes: { [i]: classMetrics(rates[i], jobs, waiting, waits) },
      servers: {
        [i]: {
          utilization: tally((front) => Math.min(1, front[0])).first,
          ...queueLength(tally((front) => front[0])),
        },
      },
    };
  }

  const exact = stationary(explore(servers[last].alone(true), request), request.maxPhases);
  const known = read(last, (quantity) => exact.tally((state) => quantity(state, [1])));
  const stages = range(last)
    .reverse()
    .map((i) => (plan: Plan): Part => {
      const { reduction } = layerOf(i, plan);
      return { reduction, ...read(i, (quantity) => reduction.tally(quantity), reduction.flowTolerance) };
    });
  return solveStages(stages, request, {
    classes: Object.assign([], known.classes),
    servers: Object.assign([], known.servers),
  });
}
