import { AlidadeError, type Json } from '@alidade/core';
import { linkedController, unlessAborted } from '../abort.ts';
import { closedError } from '../in-turn.ts';
import { FRAME, FrameReader, jsonFrame, parseJson } from './frames.ts';
import type { CallFrame } from './http-handler.ts';
import { type CallOptions, fromFailure, type Outcome, type Transport } from './service.ts';
import { chunksOf, toBlob } from './stream-bytes.ts';

export type HttpOptions = {
  /** The server's address. Calls go to `rpc` under it. */
  url: string | URL;
  /** By default the one in the address's fragment, `#token=…`. */
  token?: string;
};

async function requestBody(
  head: Uint8Array<ArrayBuffer>,
  body: CallOptions['body'],
  controller: AbortController,
): Promise<BodyInit> {
  if (!body) return head;
  if (body instanceof Uint8Array) return new Blob([head, body as Uint8Array<ArrayBuffer>]);
  // Browsers stream an upload only over HTTP/2.
  if (body instanceof Blob || !globalThis.process?.versions?.node)
    return new Blob([head, await toBlob(body, controller.signal)]);
  const pieces = body[Symbol.asyncIterator]();
  return new ReadableStream({
    start: (stream) => stream.enqueue(head),
    async pull(stream): Promise<void> {
      try {
        const { done, value } = await pieces.next();
        if (done) stream.close();
        else stream.enqueue(new Uint8Array(value));
      } catch (error) {
        controller.abort(error);
        throw error;
      }
    },
    cancel: async () => void (await pieces.return?.()),
  });
}

/** Calls the service that `httpHandler` runs on a server, one request a call. */
export function httpTransport({ url, token }: HttpOptions): Transport {
  const base = new URL(url, globalThis.location?.href);
  const endpoint = new URL('rpc', base);
  const headers = { authorization: `Bearer ${token ?? new URLSearchParams(base.hash.slice(1)).get('token') ?? ''}` };
  const calls = new Set<AbortController>();
  let closed = false;

  function unreachable(cause?: unknown): never {
    const message = `The Alidade server at ${base.origin} did not answer. Check that it is still running.`;
    throw new AlidadeError('server-unreachable', message, { cause });
  }

  async function send(call: CallFrame, options: CallOptions, controller: AbortController): Promise<Json> {
    const body = await requestBody(jsonFrame(FRAME.call, call), options.body, controller);
    // With redirects allowed, Node keeps the whole upload in memory in case it must be sent again.
    const request = {
      method: 'POST',
      headers,
      body,
      signal: controller.signal,
      redirect: 'error',
      window: null,
      duplex: 'half',
    } as const;
    const response = await fetch(endpoint, request).catch(unreachable);
    if (!response.ok || !response.body) {
      const reason = (await response.text()).slice(0, 300);
      const code = response.status === 401 ? 'unauthorized' : 'server-error';
      throw new AlidadeError(code, `The server at ${base.origin} answered ${response.status}. ${reason}`);
    }
    const frames = new FrameReader(chunksOf(response.body));
    for (;;) {
      const { kind, payload } = (await frames.next().catch(unreachable)) ?? unreachable();
      controller.signal.throwIfAborted();
      if (kind === FRAME.bytes) await options.onBytes?.(payload);
      if (kind === FRAME.progress) options.onProgress?.(parseJson(payload));
      if (kind !== FRAME.outcome) continue;
      // Reading to the end lets the socket be used again.
      await frames.next().catch(() => {});
      const outcome = parseJson<Outcome>(payload);
      if ('failure' in outcome) throw fromFailure(outcome.failure);
      return outcome.result;
    }
  }

  return {
    async call(method, args, options = {}): Promise<Json> {
      if (closed) throw closedError('connection');
      const [controller, unlink] = linkedController(options.signal);
      calls.add(controller);
      try {
        return await unlessAborted(
          send({ method, args, hasBody: Boolean(options.body) }, options, controller),
          controller.signal,
        );
      } catch (error) {
        controller.abort(error);
        throw error;
      } finally {
        calls.delete(controller);
        unlink();
      }
    },
    close(): void {
      closed = true;
      for (const call of calls) call.abort(closedError('connection'));
    },
  };
}
