/** Stirs one more whole number into a hash, by the last steps of Appleby's MurmurHash3. */
function stirred(hash: number, value: number): number {
  let bits = Math.imul(hash, 31) + value + 1;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A seed has this many bits, which a 32-bit float holds exactly. */
const SEED_BITS = 23;

/** Deals the seeds of one synth or slot. No note's seed depends on what other keys have played. */
export class Seeds {
  private readonly identity: number;
  /** By key. */
  private readonly strikes = new Uint32Array(128);
  private hash = 0;

  /** Those with different identities differ. */
  constructor(identity: number) {
    this.identity = identity;
  }

  /** Moves on to a new strike. A machine's seeds come from the note alone, so that it repeats. */
  strike(channel: number, key: number, velocity: number, isHuman: boolean): void {
    this.hash = stirred(stirred(stirred(0, channel), Math.round(100 * key)), Math.round(127 * velocity));
    if (isHuman) this.hash = stirred(stirred(this.hash, this.identity), this.strikes[Math.round(key) & 127]++);
  }

  /** From 0 up to 1, for one of the strike's players. */
  of(player: number): number {
    return (stirred(this.hash, player) >>> (32 - SEED_BITS)) / 2 ** SEED_BITS;
  }
}
