/** Replications and solves, done by the workers of a queue. */
import type { Answer } from '../../../design/answer.js';
import type { Solvers } from '../../../design/platform.js';
import type { Runner } from '../../../sim/experiment/runner.js';
import type { Outcome, Task } from '../../../sim/experiment/task.js';
import type { SolveTask } from '../../../validation/study/solve-task.js';
import { interruptedSolve } from '../interruption.js';
import { type Reply, unpack } from '../reply.js';
import { QueueClient } from './client.js';
import { messageOfSolve, messageOfTasks } from './messages.js';

/** Short replications travel together, until they have so many arrivals or are so many. */
const BUNDLE = { arrivals: 400_000, tasks: 32 };

interface Bundle {
  tasks: Task[];
  replies: Promise<Reply[] | undefined>;
}

export async function queueRunner(url: string, waitSeconds: number): Promise<Runner> {
  const client = await QueueClient.open(url, waitSeconds);
  const digests = new Map<string, string>();
  /** For each system, the tasks that leave at the end of this turn of the event loop. */
  const filling = new Map<Task['setup'], Bundle>();
  let perBundle = 1;

  function bundleFor({ setup }: Task, signal: AbortSignal): Bundle {
    const open = filling.get(setup);
    if (open && open.tasks.length < perBundle) return open;
    const tasks: Task[] = [];
    const replies = new Promise((resolve) => setImmediate(resolve)).then(() => {
      if (filling.get(setup)?.tasks === tasks) filling.delete(setup);
      return client.submit<Reply[]>(messageOfTasks(tasks, digests), signal);
    });
    filling.set(setup, { tasks, replies });
    return { tasks, replies };
  }

  return {
    get width() {
      return 2 * client.threads * perBundle;
    },
    async run<T extends Task>(task: T, signal: AbortSignal): Promise<Outcome<T>> {
      if (task.kind === 'replication')
        perBundle = Math.min(BUNDLE.tasks, Math.ceil(BUNDLE.arrivals / (task.warmUp + task.length)));
      const { tasks, replies } = bundleFor(task, signal);
      const index = tasks.push(task) - 1;
      const reply = (await replies)?.[index];
      return reply && unpack<T>(reply);
    },
    close: () => client.close(),
  };
}

export async function queueSolvers(
  url: string,
  waitSeconds: number,
  signal?: AbortSignal,
): Promise<Solvers<SolveTask>> {
  const client = await QueueClient.open(url, waitSeconds);
  const digests = new Map<string, string>();
  return {
    // A point is often solved sooner than it travels, and more workers may yet join.
    threads: Math.max(16, 4 * client.threads),
    async solve(task) {
      const answer = await client.submit<Answer>(messageOfSolve(task, digests), signal);
      if (!answer) throw interruptedSolve();
      return answer;
    },
    close: () => client.close(),
  };
}
