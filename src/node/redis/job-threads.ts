/** A worker's threads. One that hangs, or goes on with a job that nobody wants, is ended and replaced. */
import { QueuelabError } from '../../../model/errors.js';
import { startThreads, type Threads } from '../threads.js';
import { HEARTBEAT_MS } from './connection.js';
import type { JobOrder, Work } from './job-worker.js';

/** A simulation gives a sign of life every 65,536 events at most. */
const SILENT_SECONDS = 20;

export class JobThreads {
  private constructor(private readonly threads: Threads<JobOrder, Uint8Array | undefined>) {}

  static async start(count: number): Promise<JobThreads> {
    return new JobThreads(await startThreads('src/node/redis/job-worker.js', count));
  }

  /** The reply as it is sent, or nothing if the job is no longer wanted. */
  async run(jobId: string, work: Work, isWanted: () => Promise<boolean>): Promise<Uint8Array | undefined> {
    const [cancelled, slices] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
    const isCancelled = (): boolean => Atomics.load(cancelled, 0) === 1;
    const ender = new AbortController();
    let [slicesSeen, silentBeats] = [0, 0];
    const watch = setInterval(async () => {
      silentBeats = slicesSeen > 0 && slicesSeen === Atomics.load(slices, 0) ? silentBeats + 1 : 0;
      slicesSeen = Atomics.load(slices, 0);
      // A job that was cancelled a beat ago has had its chance to stop by itself.
      if (isCancelled() || silentBeats * HEARTBEAT_MS >= 1000 * SILENT_SECONDS) ender.abort();
      else if (!(await isWanted().catch(() => true))) Atomics.store(cancelled, 0, 1);
    }, HEARTBEAT_MS);
    try {
      return await this.threads.run({ jobId, work, cancelled, slices }, ender.signal);
    } catch (error) {
      if (!ender.signal.aborted) throw error;
      if (isCancelled()) return undefined;
      throw new QueuelabError(
        'policy',
        `a replication made no progress for ${SILENT_SECONDS} s, so its worker ended it. Check the policy's loops`,
      );
    } finally {
      clearInterval(watch);
    }
  }

  close(): Promise<void> {
    return this.threads.close();
  }
}
