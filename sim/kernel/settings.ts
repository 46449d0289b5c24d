import { child, copyNumbers, equals, item, lengthOf, numberOf } from './imports.js';

/** A part of the run's setup, which stays on the JavaScript side and is read key by key. */
export class Settings {
  constructor(readonly handle: i32) {}

  get length(): i32 {
    return lengthOf(this.handle);
  }

  get(key: string): Settings {
    return new Settings(child(this.handle, key));
  }

  at(index: i32): Settings {
    return new Settings(item(this.handle, index));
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
}
