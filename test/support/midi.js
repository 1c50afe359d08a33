const text = (word) => [...word].map((letter) => letter.charCodeAt(0));
const u32 = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
const quantity = (n, more = 0) => [...(n > 127 ? quantity(n >> 7, 128) : []), (n & 127) | more];

export const chunk = (id, bytes) => [...text(id), ...u32(bytes.length), ...bytes];

/** A track of `[tick, ...bytes]` events that ends at the tick `end`. */
export function track(events, end = events.at(-1)?.[0] ?? 0) {
  const all = [...events, [end, 0xff, 0x2f, 0]];
  return chunk(
    "MTrk",
    all.flatMap(([tick, ...bytes], i) => [...quantity(tick - (all[i - 1]?.[0] ?? 0)), ...bytes]),
  );
}

/** By default a tick is a millisecond. */
export function midiFile(chunks, { format = 1, division = 500, count = chunks.length } = {}) {
  return Uint8Array.from([...chunk("MThd", [0, format, 0, count, division >> 8, division & 255]), ...chunks.flat()]);
}
