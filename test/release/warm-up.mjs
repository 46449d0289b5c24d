// One server that switches off when it has no jobs, and needs `options.delay` to start again.

/** @type {import('queuelab').PolicyFactory<{ delay: number }>} */
export default function warmUp(cluster, { delay }) {
  const waiting = cluster.queue();
  const ready = cluster.timer();
  let isOff = true;

  function serveNext() {
    if (waiting.length > 0) cluster.start(waiting.shift(), 0);
    else isOff = true;
  }

  return {
    onArrival(job) {
      waiting.push(job);
      if (isOff) ready.set(delay);
      isOff = false;
    },
    onTimer: serveNext,
    onCompletion: serveNext,
  };
}
