/** The WebAssembly kernel of sim/kernel, as JavaScript sees it. */

import seedrandom from 'seedrandom';
import { instantiate } from '../../model/instantiate.js';
import type { AllocationRule } from '../../model/policies/parts/allocation-rule.js';
import { notANumber } from '../../model/policies/parts/formula.js';
import type { JobEvent } from '../boundary.js';
import type { Job, Policy } from '../policy.js';
import { BINARY, type Exports, type Imports } from './kernel-binary.js';

export type { Exports };

/** An address in the kernel's memory. */
export type Pointer = number;

export type Handlers = Required<Omit<Policy, 'onTimer'>> & { onTimer(index: number): void };

/** Follows single jobs, for replays and tests. */
export type Observer = (event: JobEvent, job: Job) => void;

/** An `allocation`'s rule. `jobs` is the array in which it is passed the jobs of each class, the same at every call. */
type Rule = { rule: AllocationRule; jobs: number[] };

/** What one run supplies to the kernel. */
export interface Host {
  setup: object;
  /** Each source's random stream follows from this and the source's name. */
  streamKey: string;
  observe?: Observer;
  /** For each station that has a custom policy. */
  handlers: (Handlers | undefined)[];
  /** For each station that has an `allocation`. */
  rules: (Rule | undefined)[];
}

export class TooManyJobs extends Error {}

/** The stations are numbered as in the run, whose first is the gate. */
export class Deadlock extends Error {
  constructor(
    readonly stations: number[],
    readonly time: number,
  ) {
    super();
  }
}

let compiled: WebAssembly.Module | undefined;

/** One instance of the kernel. It runs one replication at a time, and can be opened again for the next. */
export class Kernel {
  readonly exports: Exports;
  private host: Host = { setup: {}, streamKey: '', handlers: [], rules: [] };
  /** The values behind the handles that the kernel holds. */
  private values: unknown[] = [];
  private readonly texts = new Map<Pointer, string>();

  /** Tests pass a build that checks every index and assertion. */
  constructor(build?: WebAssembly.Module) {
    compiled ??= new WebAssembly.Module(BINARY);
    const abort = (message: Pointer): never => {
      throw new Error(
        `the simulator's kernel failed: ${message === 0 ? 'out of memory' : this.text(message)}`,
      );
    };
    this.exports = instantiate(build ?? compiled, {
      'imports.js': { ...this.imports() },
      env: { abort },
    });
  }

  open(host: Host): void {
    this.host = host;
    this.values = [host.setup];
    this.exports.open();
  }

  /** A view of doubles in the kernel's memory, by default a whole array. The kernel's next step may detach it. */
  doubles(pointer: Pointer, length = this.exports.byteLength(pointer) / 8): Float64Array {
    return new Float64Array(this.exports.memory.buffer, pointer, length);
  }

  /** The other side of sim/kernel/imports.ts. */
  private imports(): Imports {
    const list = (handle: number): ArrayLike<number> => {
      const value = this.values[handle];
      return typeof value === 'object' ? (value as number[]) : [value as number];
    };
    const part = (handle: number, key: string | number): number =>
      this.values.push((this.values[handle] as Record<string, unknown> | undefined)?.[key]) - 1;
    const deadlocked: number[] = [];
    let words = new Int32Array(0);
    return {
      child: (handle, key) => part(handle, this.text(key)),
      item: part,
      lengthOf: (handle) => (this.values[handle] === undefined ? -1 : (list(handle).length ?? 1)),
      numberOf: (handle) => Number(this.values[handle]),
      equals: (handle, text) => Number(this.values[handle] === this.text(text)),
      copyNumbers: (handle, to) => this.doubles(to, list(handle).length).set(list(handle)),
      lookUp: (handle, fractions, count) => {
        const values = list(handle);
        const block = this.doubles(fractions, count);
        for (let i = 0; i < count; i++) block[i] = values[Math.floor(block[i] * values.length)];
      },
      seed: (source, index, to, bytes) => {
        // ARC4, because seedrandom's faster generators give correlated first outputs for similar keys.
        const seeder = seedrandom(`${this.host.streamKey}/${this.text(source)}/${index}\0`);
        const words = new DataView(this.exports.memory.buffer, to, bytes);
        for (let offset = 0; offset < bytes; offset += 4) words.setInt32(offset, seeder.int32(), true);
      },
      tooManyJobs: () => {
        throw new TooManyJobs();
      },
      isDeadlocked: (station) => deadlocked.push(station),
      deadlock: (time) => {
        throw new Deadlock(deadlocked.splice(0), time);
      },
      rankIsNoNumber: notANumber,
      allocate: (station, counts, wanted) => {
        const { rule, jobs } = this.host.rules[station] as Rule;
        // A view is emptied when the memory grows.
        if (words.length === 0) words = new Int32Array(this.exports.memory.buffer);
        for (let i = 0; i < jobs.length; i++) jobs[i] = words[(counts >>> 2) + i];
        const classes = rule(jobs);
        for (let i = 0; i < classes.length; i++) words[(wanted >>> 2) + i] = classes[i];
      },
      observe: (event, job) => this.host.observe?.(event, job),
      onArrival: (station, job) => this.host.handlers[station]?.onArrival(job),
      onCompletion: (station, job, server) => this.host.handlers[station]?.onCompletion(job, server),
      onAbandon: (station, job) => this.host.handlers[station]?.onAbandon(job),
      onTimer: (station, index) => this.host.handlers[station]?.onTimer(index),
      onServerOff: (station, server, job) => this.host.handlers[station]?.onServerOff(server, job),
      onServerOn: (station, server) => this.host.handlers[station]?.onServerOn(server),
    };
  }

  /** The kernel passes only string constants, so an address always means the same text. */
  private text(pointer: Pointer): string {
    let text = this.texts.get(pointer);
    text ??= String.fromCharCode(
      ...new Uint16Array(this.exports.memory.buffer, pointer, this.exports.byteLength(pointer) / 2),
    );
    this.texts.set(pointer, text);
    return text;
  }
}
