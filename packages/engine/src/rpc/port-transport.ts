import { AlidadeError, type Json } from '@alidade/core';
import { linkedController, unlessAborted } from '../abort.ts';
import { closedError } from '../in-turn.ts';
import { listen, type Port, post, type ToCaller } from './port-messages.ts';
import { type CallOptions, fromFailure, type Transport, toFailure } from './service.ts';

type CallMessage = Exclude<ToCaller, { rpc: 'ready' }>;
type Pending = { controller: AbortController; receive?(message: CallMessage): void };

/** Calls the service that `servePort` runs at the other end. Closing it leaves the worker or port to its owner. */
export function portTransport(port: Port): Transport {
  const pending = new Map<number, Pending>();
  let nextId = 0;
  let ended: Error | undefined;
  // A worker misses the messages that come before it listens.
  let markReady: (() => void) | undefined;
  const ready = new Promise<void>((resolve) => {
    markReady = resolve;
  });

  function end(reason: Error): void {
    ended ??= reason;
    unlisten();
    for (const { controller } of pending.values()) controller.abort(ended);
  }

  const unlisten = listen(port, {
    message({ data }: { data?: ToCaller }): void {
      if (data?.rpc === 'ready') {
        markReady?.();
        markReady = undefined;
      } else if (data?.rpc) pending.get(data.id)?.receive?.(data);
    },
    error({ message }): void {
      const cause = message || 'its script could not be loaded';
      const error = new AlidadeError('worker-failed', `A background worker failed: ${cause}. Reload the page.`);
      if (markReady) end(error);
      else for (const { controller } of pending.values()) controller.abort(error);
    },
    close: () => end(closedError('connection')),
  });
  post(port, { rpc: 'hello' });

  function answer(id: number, call: Pending, options: CallOptions, body?: AsyncIterator<Uint8Array>): Promise<Json> {
    return new Promise((resolve, reject) => {
      let delivered = Promise.resolve();
      const handle = async (message: CallMessage): Promise<void> => {
        if (message.rpc === 'bytes') {
          await options.onBytes?.(message.bytes);
          post(port, { rpc: 'taken', id });
        } else if (message.rpc === 'progress') options.onProgress?.(message.progress);
        else if (message.rpc !== 'done') return;
        else if ('failure' in message.outcome) reject(fromFailure(message.outcome.failure));
        else resolve(message.outcome.result);
      };
      call.receive = (message) => {
        if (message.rpc === 'pull') {
          body?.next().then(
            ({ done, value }) => post(port, { rpc: 'body', id, bytes: done ? undefined : value }),
            (error) => post(port, { rpc: 'body', id, failure: toFailure(error) }),
          );
          return;
        }
        delivered = delivered.then(() => (pending.has(id) ? handle(message) : undefined)).catch(reject);
      };
    });
  }

  return {
    async call(method, args, options = {}): Promise<Json> {
      if (ended) throw ended;
      const id = nextId++;
      const [controller, unlink] = linkedController(options.signal);
      const call: Pending = { controller };
      const { body } = options;
      const pieces = body && Symbol.asyncIterator in body ? body[Symbol.asyncIterator]() : undefined;
      const sent = body instanceof Blob ? { body } : body instanceof Uint8Array ? { bytes: body } : {};
      pending.set(id, call);
      try {
        await unlessAborted(ready, controller.signal);
        post(port, { rpc: 'call', id, method, args, body: pieces && 'stream', ...sent });
        return await unlessAborted(answer(id, call, options, pieces), controller.signal);
      } catch (error) {
        post(port, { rpc: 'cancel', id });
        throw error;
      } finally {
        pending.delete(id);
        unlink();
        pieces?.return?.().catch(() => {});
      }
    },
    close: () => end(closedError('connection')),
  };
}
