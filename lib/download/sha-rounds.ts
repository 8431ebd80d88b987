/** The initial states and block functions of FIPS 180-4, with its names for the variables. */
namespace Gangway.ShaRounds {
  export const SHA_1 = {
    start: [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0],
    mix: mixSha1,
  };

  let roundConstants = new Int32Array();

  export function sha256() {
    if (roundConstants.length === 0) {
      roundConstants = Int32Array.from(primes(64), (prime) => fractionBits(Math.cbrt(prime)));
    }
    return { start: primes(8).map((prime) => fractionBits(Math.sqrt(prime))), mix: mixSha256 };
  }

  function mixSha1(state: Int32Array, w: Int32Array): void {
    for (let t = 16; t < 80; t += 1) {
      w[t] = rotate(at(w, t - 3) ^ at(w, t - 8) ^ at(w, t - 14) ^ at(w, t - 16), 31);
    }
    let a = at(state, 0);
    let b = at(state, 1);
    let c = at(state, 2);
    let d = at(state, 3);
    let e = at(state, 4);
    for (let t = 0; t < 80; t += 1) {
      const next = (rotate(a, 27) + sha1Stage(t, b, c, d) + e + at(w, t)) | 0;
      e = d;
      d = c;
      c = rotate(b, 2);
      b = a;
      a = next;
    }
    addTo(state, [a, b, c, d, e]);
  }

  function sha1Stage(t: number, b: number, c: number, d: number): number {
    if (t < 20) {
      return (choose(b, c, d) + 0x5a827999) | 0;
    }
    if (t < 40) {
      return ((b ^ c ^ d) + 0x6ed9eba1) | 0;
    }
    return (t < 60 ? majority(b, c, d) + 0x8f1bbcdc : (b ^ c ^ d) + 0xca62c1d6) | 0;
  }

  function mixSha256(state: Int32Array, w: Int32Array): void {
    for (let t = 16; t < 64; t += 1) {
      const x = at(w, t - 15);
      const y = at(w, t - 2);
      const sigma0 = rotate(x, 7) ^ rotate(x, 18) ^ (x >>> 3);
      const sigma1 = rotate(y, 17) ^ rotate(y, 19) ^ (y >>> 10);
      w[t] = at(w, t - 16) + sigma0 + at(w, t - 7) + sigma1;
    }
    let a = at(state, 0);
    let b = at(state, 1);
    let c = at(state, 2);
    let d = at(state, 3);
    let e = at(state, 4);
    let f = at(state, 5);
    let g = at(state, 6);
    let h = at(state, 7);
    for (let t = 0; t < 64; t += 1) {
      const sum1 = rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25);
      const sum0 = rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22);
      const t1 = (h + sum1 + choose(e, f, g) + at(roundConstants, t) + at(w, t)) | 0;
      const t2 = (sum0 + majority(a, b, c)) | 0;
      h = g;
      g = f;
      f = e;
      e = (d + t1) | 0;
      d = c;
      c = b;
      b = a;
      a = (t1 + t2) | 0;
    }
    addTo(state, [a, b, c, d, e, f, g, h]);
  }

  function at(words: Int32Array, index: number): number {
    return words[index] as number;
  }

  function addTo(state: Int32Array, words: number[]): void {
    for (let index = 0; index < words.length; index += 1) {
      state[index] = at(state, index) + (words[index] as number);
    }
  }

  /** To the right. */
  function rotate(word: number, bits: number): number {
    return (word >>> bits) | (word << (32 - bits));
  }

  function choose(x: number, y: number, z: number): number {
    return (x & y) ^ (~x & z);
  }

  function majority(x: number, y: number, z: number): number {
    return (x & y) ^ (x & z) ^ (y & z);
  }

  function fractionBits(root: number): number {
    return Math.floor((root % 1) * 2 ** 32);
  }

  function primes(count: number): number[] {
    const found: number[] = [];
    for (let candidate = 2; found.length < count; candidate += 1) {
      if (found.every((prime) => candidate % prime !== 0)) {
        found.push(candidate);
      }
    }
    return found;
  }
}
