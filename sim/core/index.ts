// The simulator's core, in AssemblyScript: what the host can call. sim/engine/core.ts declares the same list.
import { createPolicy } from '../policies/index.js';
import { Clock } from './clock.js';
import { Cluster } from './cluster.js';
import { CustomPolicy } from './custom-policy.js';
import { Engine } from './engine.js';
import { Floor } from './floor.js';
import { type Job, recordOf } from './jobs.js';
import { type Lane, Lanes } from './lanes.js';
import { present } from './occupancy.js';
import type { SharedPool } from './pool.js';
import type { JobQueue, SortedQueue, WaitingRoom } from './queues.js';
import { buildZiggurat, Random } from './random.js';
import type { Sampler } from './samplers.js';
import { Servers } from './servers.js';
import { AREAS } from './shadows.js';
import { gapsOf } from './source.js';
import { Spec } from './spec.js';
import type { Timer } from './timer.js';

let cluster!: Cluster;

buildZiggurat();

/** Frees everything of the last run and sets up the next. */
export function open(): void {
  heap.reset();
  const setup = new Spec(0);
  const settings = setup.get('system').get('policy');
  Engine.open(setup);
  cluster = new Cluster();
  Engine.policy = settings.is('type', 'custom') ? new CustomPolicy(cluster) : createPolicy(cluster, settings);
}

export function advance(arrivals: i32, events: i32): bool {
  return Engine.advance(arrivals, events);
}

/** An arrival now, besides those of the streams. */
export function admit(jobClass: i32): void {
  Engine.admit(jobClass, Lanes.at(jobClass).sizes.next());
}

/** The gaps of the first arrival stream, by themselves. With a renewal stream, this samples any distribution. */
export function openGaps(): Sampler {
  const setup = new Spec(0);
  const arrivals = setup.get('system').get('streams').at(0).get('arrivals');
  return gapsOf(arrivals, new Random('gaps', 0), setup.get('firstPhases').at(0).toNumbers());
}

export function draw(sampler: Sampler): f64 {
  return sampler.next();
}

// The totals. The host reads each array in place, and clears it.

export function arrivalCount(): f64 {
  return Engine.arrivals;
}

export function collectDuration(): f64 {
  const duration = Clock.time - Engine.collectedAt;
  Engine.collectedAt = Clock.time;
  return duration;
}

export function counters(jobClass: i32): Lane {
  return Lanes.at(jobClass);
}

export function histogram(jobClass: i32): StaticArray<f64> {
  return Lanes.at(jobClass).histogram;
}

export function timeAtTotal(): StaticArray<f64> {
  return present.timeAt();
}

export function timeAtOfClass(jobClass: i32): StaticArray<f64> {
  return Lanes.at(jobClass).present.timeAt();
}

export function timeAtOfServer(server: i32): StaticArray<f64> {
  return Servers.at(server).assigned.timeAt();
}

export function hasAssigned(): bool {
  return Floor.hasAssigned;
}

export function collectBusyTime(): StaticArray<f64> {
  return Floor.collectBusyTime();
}

export function shadowAreas(): usize {
  return AREAS;
}

// The cluster, for custom policies. Nothing is checked here: sim/guard does that.

export function now(): f64 {
  return cluster.now;
}

export function jobsPresent(): i32 {
  return present.count;
}

export function placeOf(job: Job): i32 {
  return recordOf(job).place;
}

export function jobOn(server: i32): Job {
  return cluster.jobOn(server);
}

export function idleServer(): i32 {
  return cluster.idleServer();
}

export function jobsOf(jobClass: i32): i32 {
  return cluster.jobsOf(jobClass);
}

export function jobsAt(server: i32): i32 {
  return cluster.jobsAt(server);
}

export function classOf(job: Job): i32 {
  return cluster.classOf(job);
}

export function sizeOf(job: Job): f64 {
  return cluster.sizeOf(job);
}

export function workLeft(job: Job): f64 {
  return cluster.workLeft(job);
}

export function arrivalNumber(job: Job): f64 {
  return cluster.arrivalNumber(job);
}

export function assignedServer(job: Job): i32 {
  return cluster.assignedServer(job);
}

export function start(job: Job, server: i32, factor: f64): void {
  cluster.start(job, server, factor);
}

export function preempt(server: i32): Job {
  return cluster.preempt(server);
}

export function kill(server: i32): Job {
  return cluster.kill(server);
}

export function assign(job: Job, server: i32): void {
  cluster.assign(job, server);
}

export function random(): f64 {
  return cluster.random();
}

export function newQueue(): JobQueue {
  return cluster.queue();
}

export function newSortedQueue(): SortedQueue {
  return cluster.sortedQueue();
}

export function roomPlace(room: WaitingRoom): i32 {
  return room.place;
}

export function roomLength(room: WaitingRoom): i32 {
  return room.length;
}

export function roomPeek(room: WaitingRoom): Job {
  return room.peek();
}

export function roomRemove(room: WaitingRoom, job: Job): void {
  room.remove(job);
}

export function queuePush(queue: JobQueue, job: Job): void {
  queue.push(job);
}

export function queuePushFront(queue: JobQueue, job: Job): void {
  queue.pushFront(job);
}

export function queueAfter(queue: JobQueue, job: Job): Job {
  return queue.after(job);
}

export function sortedPush(queue: SortedQueue, job: Job, key: f64): void {
  queue.push(job, key);
}

export function newPool(): SharedPool {
  return cluster.pool();
}

export function poolLength(pool: SharedPool): i32 {
  return pool.length;
}

export function poolAdd(pool: SharedPool, job: Job): void {
  pool.add(job);
}

export function poolSetSpeed(pool: SharedPool, speed: f64): void {
  pool.setSpeed(speed);
}

export function newTimer(): Timer {
  return cluster.timer();
}

export function timerSet(timer: Timer, delay: f64): void {
  timer.set(delay);
}
