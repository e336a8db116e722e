const handedOver = new WeakSet<Uint8Array>();

/** Marks bytes whose whole buffer the sender will not touch again, so that a transport need not copy them. */
export function handOver(bytes: Uint8Array): Uint8Array {
  handedOver.add(bytes);
  return bytes;
}

/** Bytes that a transport may keep or transfer. */
export function owned(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return handedOver.delete(bytes) ? (bytes as Uint8Array<ArrayBuffer>) : new Uint8Array(bytes);
}
