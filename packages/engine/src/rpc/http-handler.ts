import type { Json } from '@alidade/core';
import { linkedController, unlessAborted } from '../abort.ts';
import { FRAME, FrameReader, frameHeader, jsonFrame, parseJson } from './frames.ts';
import { owned } from './hand-over.ts';
import { dispatch, type Service, toFailure } from './service.ts';
import { chunksOf } from './stream-bytes.ts';

export type CallFrame = { method: string; args: Json; hasBody: boolean };

const MAX_ARGS_BYTES = 1 << 28;
/** Node's `fetch`, and proxies, give up on a response that stays silent. */
const HEARTBEAT_MS = 20_000;

async function readCall(frames: FrameReader): Promise<CallFrame | undefined> {
  try {
    const frame = await frames.next(MAX_ARGS_BYTES);
    const call = frame?.kind === FRAME.call ? parseJson<CallFrame>(frame.payload) : undefined;
    return typeof call?.method === 'string' ? call : undefined;
  } catch {
    return undefined;
  }
}

/** Answers the requests of an `httpTransport`. It checks no token: the server that it is mounted on must. */
export function httpHandler(service: Service): (request: Request) => Promise<Response> {
  return async (request) => {
    const frames = request.body && new FrameReader(chunksOf(request.body));
    const call = frames && (await readCall(frames));
    if (!call) return new Response('The body is not a call from httpTransport.', { status: 400 });

    const [controller, unlink] = linkedController(request.signal);
    const { signal } = controller;
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    const writer = writable.getWriter();
    const send = (bytes: Uint8Array): Promise<void> => writer.write(bytes).catch(() => {});
    writer.closed.catch(() => controller.abort());
    const heartbeat = setInterval(() => send(frameHeader(FRAME.heartbeat, 0)), HEARTBEAT_MS);

    dispatch(service, call.method, call.args, {
      signal,
      body: call.hasBody ? frames.rest() : undefined,
      onProgress: (progress) => send(jsonFrame(FRAME.progress, progress)),
      emit(bytes): Promise<void> {
        send(frameHeader(FRAME.bytes, bytes.length));
        // The socket takes it later, and the method may reuse its buffer.
        return unlessAborted(send(owned(bytes)), signal);
      },
    })
      .then((outcome) => send(jsonFrame(FRAME.outcome, outcome)))
      .catch((error) => send(jsonFrame(FRAME.outcome, { failure: toFailure(error) })))
      .finally(() => {
        clearInterval(heartbeat);
        unlink();
        writer.close().catch(() => {});
      });
    return new Response(readable, { headers: { 'content-type': 'application/octet-stream' } });
  };
}
