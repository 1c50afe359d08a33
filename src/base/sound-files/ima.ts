/** Apple's form of IMA ADPCM. Each channel in turn has a packet of 64 samples: two bytes of state, and then the low nibble first. */
const PACKET = { bytes: 34, frames: 64 };

/** From the IMA's recommended practices (1992): the sizes of step, and how each nibble's size moves among them. */
const STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const MOVES = [-1, -1, -1, -1, 2, 4, 6, 8];

/** Returns interleaved 16-bit samples, big-endian. */
export function expandIma(packets: Uint8Array, channels: number): Uint8Array {
  const count = channels * Math.floor(packets.length / PACKET.bytes / channels);
  const samples = new DataView(new ArrayBuffer(2 * count * PACKET.frames));
  for (let packet = 0; packet < count; packet++) {
    const at = packet * PACKET.bytes;
    const first = (packet - (packet % channels)) * PACKET.frames + (packet % channels);
    let value = ((packets[at] << 24) >> 16) | (packets[at + 1] & 0x80);
    let index = Math.min(STEPS.length - 1, packets[at + 1] & 0x7f);
    for (let n = 0; n < PACKET.frames; n++) {
      const [nibble, step] = [packets[at + 2 + (n >> 1)] >> (4 * (n & 1)), STEPS[index]];
      const size = (step >> 3) + (nibble & 4 && step) + (nibble & 2 && step >> 1) + (nibble & 1 && step >> 2);
      value = Math.max(-32768, Math.min(32767, nibble & 8 ? value - size : value + size));
      index = Math.max(0, Math.min(STEPS.length - 1, index + MOVES[nibble & 7]));
      samples.setInt16(2 * (first + n * channels), value);
    }
  }
  return new Uint8Array(samples.buffer);
}
