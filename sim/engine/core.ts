/** The WebAssembly core of sim/core, as JavaScript sees it. */
import seedrandom from 'seedrandom';
import type { Job, Policy } from '../policy.js';
import { CORE_BINARY } from './core-binary.js';

/** An address in the core's memory. */
type Pointer = number;

/** The exports of sim/core/index.ts. */
export interface Exports {
  memory: WebAssembly.Memory;
  open(): void;
  advance(arrivals: number, events: number): number;
  admit(jobClass: number): void;
  openGaps(): Pointer;
  draw(sampler: Pointer): number;

  arrivalCount(): number;
  collectDuration(): number;
  counters(jobClass: number): Pointer;
  histogram(jobClass: number): Pointer;
  timeAtTotal(): Pointer;
  timeAtOfClass(jobClass: number): Pointer;
  timeAtOfServer(server: number): Pointer;
  hasAssigned(): number;
  collectBusyTime(): Pointer;
  shadowAreas(): Pointer;

  now(): number;
  jobsPresent(): number;
  placeOf(job: Job): number;
  jobOn(server: number): Job;
  idleServer(): number;
  jobsOf(jobClass: number): number;
  jobsAt(server: number): number;
  classOf(job: Job): number;
  sizeOf(job: Job): number;
  workLeft(job: Job): number;
  arrivalNumber(job: Job): number;
  assignedServer(job: Job): number;
  start(job: Job, server: number, factor: number): void;
  preempt(server: number): Job;
  kill(server: number): Job;
  assign(job: Job, server: number): void;
  random(): number;
  newQueue(): Pointer;
  newSortedQueue(): Pointer;
  roomPlace(room: Pointer): number;
  roomLength(room: Pointer): number;
  roomPeek(room: Pointer): Job;
  roomRemove(room: Pointer, job: Job): void;
  queuePush(queue: Pointer, job: Job): void;
  queuePushFront(queue: Pointer, job: Job): void;
  queueAfter(queue: Pointer, job: Job): Job;
  sortedPush(queue: Pointer, job: Job, key: number): void;
  newPool(): Pointer;
  poolLength(pool: Pointer): number;
  poolAdd(pool: Pointer, job: Job): void;
  poolSetSpeed(pool: Pointer, speed: number): void;
  newTimer(): Pointer;
  timerSet(timer: Pointer, delay: number): void;
}

/** What `placeOf` gives for a job on no server, as in sim/core/jobs.ts. Queues count down from `queued`. */
export const Place = { loose: -1, pooled: -2, gone: -3, queued: -4 } as const;

export type Handlers = Required<Omit<Policy, 'onTimer'>> & { onTimer(index: number): void };

/** What one run supplies to the core. */
export interface Host {
  setup: object;
  /** Each source's random stream follows from this and the source's name. */
  streamKey: string;
  observe?: (event: number, job: Job) => void;
  handlers?: Handlers;
}

export class TooManyJobs extends Error {}

let compiled: WebAssembly.Module | undefined;

/** One instance of the core. It runs one replication at a time, and can be opened again for the next. */
export class Core {
  readonly exports: Exports;
  private host: Host = { setup: {}, streamKey: '' };
  /** The values behind the handles that the core holds. */
  private values: unknown[] = [];
  private readonly texts = new Map<Pointer, string>();

  constructor() {
    compiled ??= new WebAssembly.Module(CORE_BINARY);
    const abort = (message: Pointer): never => {
      throw new Error(`the simulator's core failed: ${message === 0 ? 'out of memory' : this.text(message)}`);
    };
    const instance = new WebAssembly.Instance(compiled, { 'host.js': this.imports(), env: { abort } });
    this.exports = instance.exports as unknown as Exports;
  }

  open(host: Host): void {
    this.host = host;
    this.values = [host.setup];
    this.exports.open();
  }

  /** A view of doubles in the core's memory, by default a whole array. The core's next step may detach it. */
  doubles(pointer: Pointer, length = this.byteLength(pointer) / 8): Float64Array {
    return new Float64Array(this.exports.memory.buffer, pointer, length);
  }

  /** The other side of sim/core/host.ts. */
  private imports(): WebAssembly.ModuleImports {
    const list = (handle: number): ArrayLike<number> => {
      const value = this.values[handle];
      return typeof value === 'object' ? (value as number[]) : [value as number];
    };
    const part = (handle: number, key: string | number): number =>
      this.values.push((this.values[handle] as Record<string, unknown> | undefined)?.[key]) - 1;
    return {
      child: (handle: number, key: Pointer) => part(handle, this.text(key)),
      item: part,
      lengthOf: (handle: number) => (this.values[handle] === undefined ? -1 : (list(handle).length ?? 1)),
      numberOf: (handle: number) => Number(this.values[handle]),
      equals: (handle: number, text: Pointer) => this.values[handle] === this.text(text),
      copyNumbers: (handle: number, to: Pointer) => this.doubles(to, list(handle).length).set(list(handle)),
      lookUp: (handle: number, fractions: Pointer, count: number) => {
        const values = list(handle);
        const block = this.doubles(fractions, count);
        for (let i = 0; i < count; i++) block[i] = values[Math.floor(block[i] * values.length)];
      },
      seed: (source: Pointer, index: number, to: Pointer) => {
        // ARC4, because seedrandom's faster generators give correlated first outputs for similar keys.
        const seeder = seedrandom(`${this.host.streamKey}/${this.text(source)}/${index}\0`);
        const words = new DataView(this.exports.memory.buffer, to, 32);
        for (let offset = 0; offset < 32; offset += 4) words.setInt32(offset, seeder.int32(), true);
      },
      tooManyJobs: () => {
        throw new TooManyJobs();
      },
      observe: (event: number, job: Job) => this.host.observe?.(event, job),
      onArrival: (job: Job) => this.host.handlers?.onArrival(job),
      onCompletion: (job: Job, server: number) => this.host.handlers?.onCompletion(job, server),
      onAbandon: (job: Job) => this.host.handlers?.onAbandon(job),
      onTimer: (index: number) => this.host.handlers?.onTimer(index),
    };
  }

  /** AssemblyScript keeps an object's size just before it. */
  private byteLength(pointer: Pointer): number {
    return new DataView(this.exports.memory.buffer).getUint32(pointer - 4, true);
  }

  /** The core passes only string constants, so an address always means the same text. */
  private text(pointer: Pointer): string {
    let text = this.texts.get(pointer);
    text ??= String.fromCharCode(
      ...new Uint16Array(this.exports.memory.buffer, pointer, this.byteLength(pointer) / 2),
    );
    this.texts.set(pointer, text);
    return text;
  }
}
