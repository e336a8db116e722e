/** Row `r` shows where `passes[codes[r]]` is 1. A change of a category filter changes `passes` alone. */
export type RowMask = { codes: Uint8Array; passes: Uint8Array };

const ZERO_OR_ONE = Uint8Array.of(0, 1);

/** From 1 for each row that shows. */
export function plainMask(codes: Uint8Array): RowMask {
  return { codes, passes: ZERO_OR_ONE };
}

export function isKept(mask: RowMask | undefined, row: number): boolean {
  return !mask || mask.passes[mask.codes[row]] === 1;
}
