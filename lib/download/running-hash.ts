namespace Gangway {
  export type HashName = "SHA-1" | "SHA-256";

  /** FIPS 180-4, a piece at a time. `crypto.subtle` can only hash what is in memory at once. */
  export class RunningHash {
    private static readonly BLOCK = 64;

    private readonly state: Int32Array;
    private readonly words = new Int32Array(80);
    private readonly mix: (state: Int32Array, words: Int32Array) => void;
    private leftOver: ByteArray = new Uint8Array();
    private length = 0;

    constructor(name: HashName) {
      const { start, mix } = name === "SHA-1" ? ShaRounds.SHA_1 : ShaRounds.sha256();
      this.state = Int32Array.from(start);
      this.mix = mix;
    }

    update(chunk: ByteArray): void {
      const room = RunningHash.BLOCK - this.leftOver.length;
      this.absorb(Chunks.join([this.leftOver, chunk.subarray(0, room)]));
      if (chunk.length > room) {
        this.absorb(chunk.subarray(room));
      }
      this.length += chunk.length;
    }

    /** Ends the hash. */
    hex(): string {
      const room = RunningHash.BLOCK - this.leftOver.length;
      const padding = new Uint8Array(room > 8 ? room : room + RunningHash.BLOCK);
      padding[0] = 0x80;
      new DataView(padding.buffer).setBigUint64(padding.length - 8, BigInt(this.length) * 8n);
      this.update(padding);
      return Array.from(this.state, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
    }

    private absorb(bytes: ByteArray): void {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const { state, words, mix } = this;
      let offset = 0;
      for (; offset + RunningHash.BLOCK <= bytes.length; offset += RunningHash.BLOCK) {
        for (let index = 0; index < 16; index += 1) {
          words[index] = view.getInt32(offset + index * 4);
        }
        mix(state, words);
      }
      this.leftOver = bytes.slice(offset);
    }
  }
}
