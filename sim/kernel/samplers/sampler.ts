import { Gauge } from '../gauge.js';
import type { Generator } from '../generator.js';
import type { Settings } from '../settings.js';

export const BLOCK = 128;

/** Hands out values from a block, so that drawing them is a tight loop apart from the event loop's branches. */
export abstract class Sampler {
  /** Those of this run. */
  static all: Sampler[] = [];
  protected readonly block: StaticArray<f64> = new StaticArray<f64>(BLOCK);
  /** For a MAP: its phase before each entry of the block, and after the last. */
  protected phases: StaticArray<i32> | null = null;
  /** The first entry of the block that has not been handed out. */
  position: i32 = BLOCK;
  private readonly gauges: Gauge[] = [];

  constructor(protected readonly random: Generator) {
    Sampler.all.push(this);
  }

  /** By its generator's `source` and `index`. A mixture shares those with its parts, and is made after them. */
  static named(name: Settings): Sampler {
    const index = i32(name.number('index'));
    for (let i = Sampler.all.length - 1; i >= 0; i--) {
      const random = Sampler.all[i].random;
      if (random.index === index && name.is('source', random.source)) return Sampler.all[i];
    }
    throw new Error('a gauge has no sampler');
  }

  @inline
  next(): f64 {
    let position = this.position;
    if (position === BLOCK) {
      this.refill();
      position = 0;
    }
    this.position = position + 1;
    return this.block[position];
  }

  addGauge(settings: Settings): Gauge {
    const gauge = new Gauge(settings, this.block, this.phases);
    this.gauges.push(gauge);
    return gauge;
  }

  private refill(): void {
    this.fill();
    for (let i = 0; i < this.gauges.length; i++) this.gauges[i].takeBlock();
  }

  /** A sampler overrides either this or `draw`. */
  protected fill(): void {
    for (let i = 0; i < BLOCK; i++) this.block[i] = this.draw();
  }

  protected draw(): f64 {
    return this.random.uniform();
  }
}
