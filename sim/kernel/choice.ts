import type { Generator } from './generator.js';

/** Draws an index with probability in proportion to its weight. */
export class Choice {
  private readonly outcomes: StaticArray<i32>;
  private readonly cumulative: StaticArray<f64>;
  private count: i32 = 0;

  constructor(weights: Float64Array) {
    this.outcomes = new StaticArray<i32>(weights.length);
    this.cumulative = new StaticArray<f64>(weights.length);
    let total: f64 = 0;
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] <= 0) continue;
      total += weights[i];
      this.outcomes[this.count] = i;
      this.cumulative[this.count++] = total;
    }
  }

  @inline
  draw(random: Generator): i32 {
    let low = 0;
    if (this.count > 1) {
      const point = random.uniform() * this.cumulative[this.count - 1];
      for (let length = this.count; length > 1; length -= length >> 1) {
        low += (length >> 1) & -i32(point > this.cumulative[low + (length >> 1) - 1]);
      }
    }
    return this.outcomes[low];
  }
}
