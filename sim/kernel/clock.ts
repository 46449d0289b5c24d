// The kernel does one run at a time. So what a run has only one of, whatever its stations, lives in static fields:
// the clock, the calendar and the store of jobs. That spares the event loop a load for each use.

/** To keep its precision over any run, time is measured from an `origin` that moves up now and then. */
export class Clock {
  static time: f64 = 0;
  static origin: f64 = 0;
}
