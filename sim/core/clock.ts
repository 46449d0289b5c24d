// A core runs one replication at a time, so whatever there is one of lives in static fields and static memory.
// That spares the event loop a chain of loads for each value, which would be a third of its work.

/** To keep its precision over any run, time is measured from an `origin` that moves up now and then. */
export class Clock {
  static time: f64 = 0;
  static origin: f64 = 0;
}
