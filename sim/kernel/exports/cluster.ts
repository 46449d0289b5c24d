// A station and its jobs, as a custom policy or an observer sees them. Nothing is checked here: sim/custom does that.
import { Clock } from '../clock.js';
import type { Cluster } from '../cluster.js';
import type { JobClass } from '../job-class.js';
import { type Job, type JobRecord, NONE, recordOf } from '../jobs.js';
import type { Occupancy } from '../occupancy.js';
import type { JobQueue, SortedQueue, WaitingRoom } from '../queues.js';
import type { Server } from '../servers.js';
import type { SharedPool } from '../sharing-pool.js';
import type { Timer } from '../timer.js';

export function now(): f64 {
  return Clock.origin + Clock.time;
}

export function jobsPresent(cluster: Cluster): i32 {
  return cluster.present.count;
}

export function serversOn(cluster: Cluster): i32 {
  return cluster.serversOn;
}

export function timePresent(cluster: Cluster, job: Job): f64 {
  return cluster.timePresent(job);
}

export function accompany(cluster: Cluster, job: Job, server: i32): void {
  cluster.accompany(job, server);
}

export function idleServer(cluster: Cluster): i32 {
  return cluster.idleServer();
}

export function classOf(job: Job): i32 {
  return recordOf(job).jobClass;
}

export function sizeOf(job: Job): f64 {
  return recordOf(job).size;
}

export function workLeft(cluster: Cluster, job: Job): f64 {
  return cluster.workLeft(job);
}

/** Of a job that has finished. */
export function delayOf(job: Job): f64 {
  return recordOf(job).delay;
}

export function arrivalNumber(job: Job): f64 {
  return recordOf(job).number;
}

export function assignedServer(job: Job): i32 {
  return recordOf(job).assignedTo;
}

export function start(cluster: Cluster, job: Job, server: i32, factor: f64): void {
  cluster.start(job, server, factor);
}

export function preempt(cluster: Cluster, server: i32): Job {
  return cluster.preempt(server);
}

export function kill(cluster: Cluster, server: i32): Job {
  return cluster.kill(server);
}

export function assign(cluster: Cluster, job: Job, server: i32): void {
  cluster.assign(job, server);
}

export function random(cluster: Cluster): f64 {
  return cluster.random();
}

export function newQueue(cluster: Cluster): JobQueue {
  return cluster.queue();
}

export function newSortedQueue(cluster: Cluster): SortedQueue {
  return cluster.sortedQueue();
}

export function roomPlace(room: WaitingRoom): i32 {
  return room.place;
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

export function newPool(cluster: Cluster): SharedPool {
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

export function newTimer(cluster: Cluster): Timer {
  return cluster.timer();
}

export function timerSet(timer: Timer, delay: f64): void {
  timer.set(delay);
}

export function serversIdle(cluster: Cluster): i32 {
  return cluster.serversIdle;
}

export function estimateOf(job: Job): f64 {
  return recordOf(job).estimate;
}

export function sortedFirstKey(queue: SortedQueue): f64 {
  return queue.firstKey;
}

export function sortedAt(queue: SortedQueue, index: i32): Job {
  return queue.at(index);
}

export function roomShift(room: WaitingRoom): Job {
  const job = room.peek();
  if (job !== NONE) room.remove(job);
  return job;
}

// Where the fields lie that sim/custom/station-view.ts reads in place.

export function placeOffset(): i32 {
  return offsetof<JobRecord>('place');
}

export function classOffset(): i32 {
  return offsetof<JobRecord>('jobClass');
}

export function needsOffset(): i32 {
  return offsetof<JobRecord>('needs');
}

export function roomLengthAddress(room: WaitingRoom): usize {
  return changetype<usize>(room) + offsetof<WaitingRoom>('length');
}

export function serverJobAddress(cluster: Cluster, server: i32): usize {
  return changetype<usize>(cluster.server(server)) + offsetof<Server>('job');
}

export function assignedAddress(cluster: Cluster, server: i32): usize {
  return changetype<usize>(cluster.server(server).assigned) + offsetof<Occupancy>('count');
}

export function presentAddress(cluster: Cluster, jobClass: i32): usize {
  return changetype<usize>(cluster.jobClass(jobClass).present) + offsetof<Occupancy>('count');
}

export function awayAddress(cluster: Cluster, jobClass: i32): usize {
  return changetype<usize>(cluster.jobClass(jobClass)) + offsetof<JobClass>('away');
}
