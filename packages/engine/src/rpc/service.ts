import { AlidadeError, errorMessage, type Json, type Progress, type TaskOptions } from '@alidade/core';

export type Body = Blob | AsyncIterable<Uint8Array>;

export type ServiceCall = {
  /** Aborts when the caller cancels or goes away. */
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  /** A `Blob` arrives as itself over a port, and as a stream over HTTP. */
  body?: Body;
  /** Sends bytes to the caller as one piece. Await it, and a slow caller slows the work down. */
  emit(bytes: Uint8Array): Promise<void>;
};

/** Methods by name. Arguments come from another thread or process, so a method checks them. */
export type Service = Record<string, (args: Json, call: ServiceCall) => Promise<Json>>;

export type CallOptions = TaskOptions & {
  body?: Body | Uint8Array;
  /** Gets each emitted piece in order, and all of them before the call resolves. */
  onBytes?(bytes: Uint8Array): void | Promise<void>;
};

export interface Transport {
  /** Rejects with the method's `AlidadeError`, or at once with the signal's reason. */
  call(method: string, args: Json, options?: CallOptions): Promise<Json>;
  /** Cancels the calls that are under way. */
  close(): void;
}

export type Failure = { name: string; message: string; code?: string; details?: Record<string, Json> };
export type Outcome = { result: Json } | { failure: Failure };

export async function dispatch(service: Service, method: string, args: Json, call: ServiceCall): Promise<Outcome> {
  try {
    if (!Object.hasOwn(service, method)) throw new AlidadeError('unknown-method', `There is no method "${method}".`);
    call.signal.throwIfAborted();
    return { result: (await service[method](args, call)) ?? null };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

export function toFailure(error: unknown): Failure {
  const failure = { name: error instanceof Error ? error.name : 'Error', message: errorMessage(error) };
  return error instanceof AlidadeError ? { ...failure, code: error.code, details: error.details } : failure;
}

export function fromFailure({ name, message, code, details }: Failure): Error {
  return code ? new AlidadeError(code, message, { details }) : Object.assign(new Error(message), { name });
}
