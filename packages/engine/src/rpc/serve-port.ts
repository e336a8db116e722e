import { unlessAborted } from '../abort.ts';
import { listen, type Port, post, type ToService } from './port-messages.ts';
import { dispatch, fromFailure, type Service, toFailure } from './service.ts';

type Reply = Extract<ToService, { rpc: 'body' }>;
type Running = { controller: AbortController; taken: (() => void)[]; pulled?: (reply: Reply) => void };

/** Answers the calls of a `portTransport`. Returns the function that stops that and cancels what is running. */
export function servePort(service: Service, port: Port): () => void {
  const running = new Map<number, Running>();

  async function run({ id, method, args, body, bytes: whole }: Extract<ToService, { rpc: 'call' }>): Promise<void> {
    const call: Running = { controller: new AbortController(), taken: [] };
    const { signal } = call.controller;
    running.set(id, call);
    async function* pull(): AsyncGenerator<Uint8Array> {
      if (whole) return yield whole;
      for (;;) {
        const reply = new Promise<Reply>((resolve) => {
          call.pulled = resolve;
        });
        post(port, { rpc: 'pull', id });
        const { bytes, failure } = await unlessAborted(reply, signal);
        if (failure) throw fromFailure(failure);
        if (!bytes) return;
        yield bytes;
      }
    }
    let lastTaken = Promise.resolve();
    const outcome = await dispatch(service, method, args, {
      signal,
      body: body === 'stream' || whole ? pull() : body,
      onProgress: (progress) => post(port, { rpc: 'progress', id, progress }),
      emit(bytes): Promise<void> {
        // One piece ahead, so that both sides have work.
        const before = lastTaken;
        lastTaken = new Promise((resolve) => call.taken.push(resolve));
        post(port, { rpc: 'bytes', id, bytes });
        return unlessAborted(before, signal);
      },
    });
    running.delete(id);
    try {
      post(port, { rpc: 'done', id, outcome });
    } catch (error) {
      post(port, { rpc: 'done', id, outcome: { failure: toFailure(error) } });
    }
  }

  function receive(message?: ToService): void {
    if (message?.rpc === 'hello') post(port, { rpc: 'ready' });
    else if (message?.rpc === 'call') run(message);
    else if (message?.rpc === 'cancel') running.get(message.id)?.controller.abort();
    else if (message?.rpc === 'taken') running.get(message.id)?.taken.shift()?.();
    else if (message?.rpc === 'body') running.get(message.id)?.pulled?.(message);
  }

  function stop(): void {
    unlisten();
    for (const { controller } of running.values()) controller.abort();
  }

  const unlisten = listen(port, { message: ({ data }) => receive(data), close: stop });
  post(port, { rpc: 'ready' });
  return stop;
}
