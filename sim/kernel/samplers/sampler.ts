import type { Generator } from '../generator.js';

export const BLOCK = 128;

/** Hands out values from a block, so that drawing them is a tight loop apart from the event loop's branches. */
export abstract class Sampler {
  protected readonly block: StaticArray<f64> = new StaticArray<f64>(BLOCK);
  private position: i32 = BLOCK;

  constructor(protected readonly random: Generator) {}

  @inline
  next(): f64 {
    let position = this.position;
    if (position === BLOCK) {
      this.fill();
      position = 0;
    }
    this.position = position + 1;
    return this.block[position];
  }

  /** A sampler overrides either this or `draw`. */
  protected fill(): void {
    for (let i = 0; i < BLOCK; i++) this.block[i] = this.draw();
  }

  protected draw(): f64 {
    return this.random.uniform();
  }
}
