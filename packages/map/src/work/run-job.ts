import { AlidadeError } from '@alidade/core';
import { buffersIn } from './buffers.ts';
import type { JobReply, JobRequest, Jobs } from './jobs.ts';

export type RunJob = <Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  signal: AbortSignal,
  /** `transfer` gives the input's memory away. */
  memory?: 'copy' | 'transfer',
) => Promise<Awaited<ReturnType<Jobs[Name]>>>;

/** How long a worker waits for a further job. */
const LINGER_MS = 1000;

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
let waiting = 0;
let lingering: ReturnType<typeof setTimeout> | undefined;

function ask(target: Worker, request: JobRequest, transfer: ArrayBuffer[], signal: AbortSignal): Promise<JobReply> {
  const done = new AbortController();
  return new Promise<JobReply>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason), { signal: done.signal });
    target.onmessage = ({ data }): void => resolve(data);
    target.onerror = ({ message = 'its script did not load' }): void =>
      reject(new AlidadeError('worker-failed', `The map's worker stopped (${message}). Reload the page.`));
    target.postMessage(request, transfer);
  }).finally(() => done.abort());
}

function stopWorker(): void {
  worker?.terminate();
  worker = undefined;
}

async function perform(request: JobRequest, transfer: ArrayBuffer[], signal: AbortSignal): Promise<unknown> {
  signal.throwIfAborted();
  if (typeof Worker === 'undefined') return (await import('./jobs.ts')).doJob(request);
  worker ??= new Worker(new URL('./job.worker.ts', import.meta.url), { type: 'module' });
  const reply = await ask(worker, request, transfer, signal).catch((error) => {
    stopWorker();
    throw error;
  });
  if ('error' in reply) throw new AlidadeError(reply.error.code, reply.error.message);
  return reply.result;
}

/**
 * Runs jobs in turn in a worker, which is ended to cancel one, and soon after the last so that its memory is freed.
 * Where there are no workers (Node) they run in place.
 */
export const runJob: RunJob = (name, input, signal, memory) => {
  waiting++;
  clearTimeout(lingering);
  const transfer = memory === 'transfer' ? [...buffersIn(input)] : [];
  const result = queue
    .then(() => perform({ name, input }, transfer, signal))
    .finally(() => {
      if (--waiting === 0 && worker) lingering = setTimeout(stopWorker, LINGER_MS);
    });
  queue = result.catch(() => {});
  return result as Promise<never>;
};
