/** Reads a stream of bytes in pieces of any chosen size. */
export class ByteReader {
  /** The bytes taken so far. */
  position = 0;
  private readonly pieces: AsyncIterator<Uint8Array>;
  private held: Uint8Array = new Uint8Array();

  constructor(stream: AsyncIterable<Uint8Array>) {
    this.pieces = stream[Symbol.asyncIterator]();
  }

  static of(bytes: Uint8Array): ByteReader {
    async function* stream(): AsyncGenerator<Uint8Array> {
      yield bytes;
    }
    return new ByteReader(stream());
  }

  /** The next `count` bytes, or as many as are left, without taking them. */
  async peek(count: number): Promise<Uint8Array> {
    const pieces = [this.held];
    let { length } = this.held;
    while (length < count) {
      const { done, value } = await this.pieces.next();
      if (done) break;
      pieces.push(value);
      length += value.length;
    }
    if (pieces.length > 1) {
      this.held = new Uint8Array(length);
      for (const piece of pieces.toReversed()) this.held.set(piece, (length -= piece.length));
    }
    return this.held.subarray(0, count);
  }

  async take(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    this.held = this.held.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  async skip(count: number): Promise<void> {
    const end = this.position + count;
    while (this.position < end && (await this.take(Math.min(end - this.position, 65536))).length);
  }
}

export function textOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
