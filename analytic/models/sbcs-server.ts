/**
 * The rules of one server under `sbcs-id`. It serves its own class in order of arrival. While idle it also takes a
 * guest: a job of the class that it helps. sbcs-id.ts joins the servers into one process.
 *
 *   state = [jobs present, arrival phase of its own class, arrival phase of its guests, phase of the job in service]
 *
 * The phases of service are numbered in one run: those of its own class, then the guests', then the strangers'.
 */
import type { GfbProcess } from '../dr/process.js';
import type { Phases, Source } from '../markovian.js';
import { type Chain, changed, type Go, type State } from '../qbd/chain.js';
import { ARRIVALS, arrivalMoves, drawPhase, EMPTY, serviceMoves } from './rules.js';

const GUEST_ARRIVALS = 2;
const SERVING = 3;

export class Server {
  constructor(
    private readonly speed: number,
    readonly source: Source,
    private readonly size: Phases,
    private readonly guests?: { source: Source; size: Phases },
    /** The Poisson guests of all other classes, where it helps several. */
    private readonly strangers?: { source: Source; size: Phases },
  ) {}

  hasGuest(state: State): number {
    return Number(state[SERVING] >= this.size.count && state[SERVING] < this.firstOfStrangers);
  }

  private get firstOfStrangers(): number {
    return this.size.count + (this.guests?.size.count ?? 0);
  }

  seatGuest(state: State, go: Go): void {
    drawPhase(changed(state, 0, 1), SERVING, this.guests?.size as Phases, go, this.size.count);
  }

  /**
   * As the background of the server before it, this one leaves its guests' arrivals to that server's rules, since
   * both depend on their phase. `divert` takes its own class's arrivals when the next server is idle.
   */
  moves(state: State, takesGuests: boolean, go: Go, divert?: Go): void {
    const { speed, size, guests, strangers, firstOfStrangers: offset } = this;
    arrivalMoves(state, ARRIVALS, this.source, go, divert);
    if (guests && takesGuests) {
      arrivalMoves(state, GUEST_ARRIVALS, guests.source, go, (rate, next) =>
        state[0] > 0
          ? go(rate, next)
          : this.seatGuest(next, (probability, seated) => go(rate * probability, seated)),
      );
    }
    if (strangers && state[0] === 0)
      drawPhase(
        changed(state, 0, 1),
        SERVING,
        strangers.size,
        (chance, next) => go(chance * strangers.source.rates[0], next),
        offset,
      );
    if (strangers && state[SERVING] >= offset)
      serviceMoves(state, SERVING, strangers.size, go, { offset, speed });
    else if (guests && this.hasGuest(state))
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
