import type { Json, Progress } from '@alidade/core';
import { owned } from './hand-over.ts';
import type { Failure, Outcome } from './service.ts';

/** A `Worker`, a `MessagePort`, or `self` inside a worker. */
export type Port = {
  postMessage(message: unknown, options: { transfer: Transferable[] }): void;
  addEventListener(type: string, listener: (event: Event) => void): void;
  removeEventListener(type: string, listener: (event: Event) => void): void;
  start?(): void;
};

export type ToService =
  | { rpc: 'hello' }
  | { rpc: 'call'; id: number; method: string; args: Json; body?: Blob | 'stream'; bytes?: Uint8Array }
  | { rpc: 'cancel'; id: number }
  | { rpc: 'taken'; id: number }
  /** The answer to a pull. With neither bytes nor a failure, the body has ended. */
  | { rpc: 'body'; id: number; bytes?: Uint8Array; failure?: Failure };

export type ToCaller =
  | { rpc: 'ready' }
  | { rpc: 'progress'; id: number; progress: Progress }
  | { rpc: 'bytes'; id: number; bytes: Uint8Array }
  | { rpc: 'pull'; id: number }
  | { rpc: 'done'; id: number; outcome: Outcome };

export function post(port: Port, message: ToService | ToCaller): void {
  // A view would take its whole buffer along, and the sender may still need that.
  const bytes = 'bytes' in message && message.bytes && owned(message.bytes);
  port.postMessage(bytes ? { ...message, bytes } : message, { transfer: bytes ? [bytes.buffer] : [] });
}

/** Returns the function that stops listening. */
export function listen(port: Port, listeners: Record<string, (event: MessageEvent & ErrorEvent) => void>): () => void {
  const entries = Object.entries(listeners) as [string, (event: Event) => void][];
  for (const [type, listener] of entries) port.addEventListener(type, listener);
  port.start?.();
  return () => {
    for (const [type, listener] of entries) port.removeEventListener(type, listener);
  };
}
