import { child, copyNumbers, equals, item, lengthOf, numberOf } from './host.js';
import { Random } from './random.js';
import { type Sampler, samplerOf } from './samplers.js';

/** A part of the run's setup, which stays on the JavaScript side and is read key by key. */
export class Spec {
  constructor(readonly handle: i32) {}

  get length(): i32 {
    return lengthOf(this.handle);
  }

  get(key: string): Spec {
    return new Spec(child(this.handle, key));
  }

  at(index: i32): Spec {
    return new Spec(item(this.handle, index));
  }

  has(key: string): bool {
    return this.get(key).length >= 0;
  }

  is(key: string, text: string): bool {
    return equals(child(this.handle, key), text);
  }

  flag(key: string): bool {
    return this.number(key) === 1;
  }

  number(key: string): f64 {
    return numberOf(child(this.handle, key));
  }

  numbers(key: string): Float64Array {
    return this.get(key).toNumbers();
  }

  toNumbers(): Float64Array {
    const values = new Float64Array(max(0, this.length));
    if (values.length > 0) copyNumbers(this.handle, values.dataStart);
    return values;
  }

  sampler(key: string): Sampler {
    return samplerOf(this.get(key), new Random(key, 0));
  }
}
