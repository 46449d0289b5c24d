/** A stream with the item put back that was taken from it to judge its format. */
export function* prepend<T>(first: T, rest: Iterable<T>): Generator<T> {
  yield first;
  yield* rest;
}
