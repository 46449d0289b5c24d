import { Calendar, type Rank } from './calendar.js';

/** A calendar slot for anything but servers and arrival streams, which the event loop handles directly. */
export abstract class Alarm {
  static bySlot: Alarm[] = [];
  protected readonly slot: i32;

  constructor(rank: Rank) {
    this.slot = Calendar.addSlot(rank);
    while (Alarm.bySlot.length <= this.slot) Alarm.bySlot.push(this);
  }

  /** Must set the slot's next time. */
  abstract fire(): void;
}
