import { type WkbWriter, wkbField, wkbVector } from '@alidade/geo';
import { type Data, DataType, Field, makeData, RecordBatch, Schema, Struct, Table, Utf8 } from 'apache-arrow';

export type ArrowColumn = { field: Field; data: Data };

const encoder = new TextEncoder();

export function toTable(columns: ArrowColumn[]): Table {
  const fields = columns.map(({ field }) => field);
  const children = columns.map(({ data }) => data);
  const data = makeData({ type: new Struct(fields), length: children[0]?.length ?? 0, nullCount: 0, children });
  return new Table(new RecordBatch(new Schema(fields), data));
}

export function toColumn(name: string, type: DataType, values: ArrayLike<unknown>): ArrowColumn {
  return { field: new Field(name, type, true), data: toData(type, values) };
}

export function toTextColumn(name: string, values: ArrayLike<string | null | undefined>): ArrowColumn {
  return toColumn(name, new Utf8(), values);
}

/**
 * Values as Arrow stores them: days for a date, a bigint of its unit for a time, an unscaled bigint for a decimal.
 * Arrow's own builders go through milliseconds and doubles, which loses digits, and are several times slower.
 */
function toData(type: DataType, values: ArrayLike<unknown>): Data {
  const { length } = values;
  const nullBitmap = toBits(values, (value) => value !== null && value !== undefined);
  let nullCount = 0;
  for (let row = 0; row < length; row++) if (values[row] === null || values[row] === undefined) nullCount++;
  return makeData({ type, length, nullCount, nullBitmap, ...toBuffers(type, values) } as Parameters<
    typeof makeData
  >[0]);
}

function toBuffers(type: DataType, values: ArrayLike<unknown>): object {
  if (DataType.isUtf8(type)) return textBuffers(values as ArrayLike<string | null>);
  if (DataType.isBool(type)) return { data: toBits(values, Boolean) };
  if (DataType.isBinary(type)) {
    const items = Array.from(values as ArrayLike<Uint8Array | null>);
    const valueOffsets = toOffsets(items);
    const data = new Uint8Array(valueOffsets[items.length]);
    for (const [row, item] of items.entries()) if (item) data.set(item, valueOffsets[row]);
    return { valueOffsets, data };
  }
  if (DataType.isList(type) || DataType.isMap(type)) {
    const lists = Array.from(values as ArrayLike<ArrayLike<unknown> | null>, (list) => Array.from(list ?? []));
    return { valueOffsets: toOffsets(lists), child: toData(type.children[0].type, lists.flat()) };
  }
  if (DataType.isStruct(type)) {
    const rows = values as ArrayLike<Record<string, unknown> | null>;
    return {
      children: type.children.map((field) =>
        toData(
          field.type,
          Array.from(rows, (row) => row?.[field.name]),
        ),
      ),
    };
  }
  if (DataType.isDecimal(type)) {
    const halves = new BigInt64Array(values.length * 2);
    for (let row = 0; row < values.length; row++) {
      const value = BigInt((values[row] ?? 0) as bigint);
      halves.set([value, value >> 64n], row * 2);
    }
    return { data: new Uint32Array(halves.buffer) };
  }
  if (values instanceof type.ArrayType) return { data: values };
  const data = new type.ArrayType(values.length);
  const convert = data instanceof BigInt64Array || data instanceof BigUint64Array ? BigInt : Number;
  for (let row = 0; row < values.length; row++) data[row] = convert((values[row] ?? 0) as number);
  return { data };
}

function textBuffers(values: ArrayLike<string | null | undefined>): object {
  const valueOffsets = new Int32Array(values.length + 1);
  for (let row = 0; row < values.length; row++) valueOffsets[row + 1] = valueOffsets[row] + (values[row]?.length ?? 0);
  const whole = encoder.encode(Array.prototype.join.call(values, ''));
  // All ASCII, so letters and bytes are counted alike.
  if (whole.length === valueOffsets[values.length]) return { valueOffsets, data: whole };
  const data = new Uint8Array(whole.length + 2 * values.length);
  for (let row = 0; row < values.length; row++) {
    valueOffsets[row + 1] =
      valueOffsets[row] + encoder.encodeInto(values[row] ?? '', data.subarray(valueOffsets[row])).written;
  }
  return { valueOffsets, data };
}

function toOffsets(items: (ArrayLike<unknown> | null)[]): Int32Array {
  const offsets = new Int32Array(items.length + 1);
  for (const [row, item] of items.entries()) offsets[row + 1] = offsets[row] + (item?.length ?? 0);
  return offsets;
}

/** A bit for each row, padded to eight bytes as Arrow asks. */
export function newBits(length: number): Uint8Array {
  return new Uint8Array(((length + 63) >> 6) << 3);
}

function toBits(values: ArrayLike<unknown>, isSet: (value: unknown) => boolean): Uint8Array {
  const bits = newBits(values.length);
  for (let row = 0; row < values.length; row++) if (isSet(values[row])) bits[row >> 3] |= 1 << (row & 7);
  return bits;
}

export function toGeometryColumn(name: string, writer: WkbWriter): ArrowColumn {
  return { field: wkbField(name), data: wkbVector(writer.finish()).data[0] };
}
