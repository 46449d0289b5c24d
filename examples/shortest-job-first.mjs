// A free server takes the smallest job that waits. No job is interrupted.

/** @type {import('queuelab').PolicyFactory} */
export default function shortestJobFirst(cluster) {
  const waiting = cluster.sortedQueue();
  return {
    onArrival(job) {
      const server = cluster.idleServer();
      if (server >= 0) cluster.start(job, server);
      else waiting.push(job, cluster.sizeOf(job));
    },
    onCompletion(_job, server) {
      if (waiting.length > 0) cluster.start(waiting.shift(), server);
    },
  };
}
