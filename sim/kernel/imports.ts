// What the kernel asks of the JavaScript around it. sim/host/kernel.ts supplies these functions.
// A handle stands for a value in the run's setup, and 0 for the whole of it.

export declare function child(handle: i32, key: string): i32;
export declare function item(handle: i32, index: i32): i32;
/** −1 if the value is absent, and 1 for a lone number. */
export declare function lengthOf(handle: i32): i32;
export declare function numberOf(handle: i32): f64;
export declare function equals(handle: i32, text: string): bool;
export declare function copyNumbers(handle: i32, to: usize): void;
/** Replaces each of `count` fractions with the entry that lies that far along a list. */
export declare function lookUp(handle: i32, fractions: usize, count: i32): void;

/** Writes random bytes that depend on the seed, the replication, and the source's name and number. */
export declare function seed(source: string, index: i32, to: usize, bytes: i32): void;
/** Names one of the stations that wait for each other. It is called for each of them, before `deadlock`. */
export declare function isDeadlocked(station: i32): void;
// These three throw, and so end the run.
export declare function deadlock(time: f64): void;
export declare function tooManyJobs(): void;
export declare function rankIsNoNumber(size: f64, estimate: f64, age: f64): void;
/** Reads the jobs present by class at `jobs`, and writes each server's class at `wanted`. */
export declare function allocate(station: i32, jobs: usize, wanted: usize): void;
export declare function observe(event: i32, job: i32): void;

// The handlers of a station's custom policy.
export declare function onArrival(station: i32, job: i32): void;
export declare function onCompletion(station: i32, job: i32, server: i32): void;
export declare function onAbandon(station: i32, job: i32): void;
export declare function onTimer(station: i32, index: i32): void;
export declare function onServerOff(station: i32, server: i32, job: i32): void;
export declare function onServerOn(station: i32, server: i32): void;
