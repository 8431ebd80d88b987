/**
 * Turns a file's bytes into text.
 *
 * Unicode is recognised from the bytes. An older encoding is taken from the file's own declaration,
 * or else detected. A short file gives the detector little to work with, so the other files that
 * came with it help to decide.
 */
namespace Gangway.TextDecoding {
  export interface Decoded {
    text: string;
    /** Unset for UTF-8. */
    encoding?: string;
  }

  type Guesses = TextWorker.EncodingGuess[];

  /** Git looks this far for a NUL. */
  const SNIFFED_BYTES = 8000;
  const SAMPLE_BYTES = 2000;
  const POOLED_SAMPLE_BYTES = 100_000;
  /** With fewer non-ASCII bytes than this, a file's own guess is weak. */
  const FEW_BYTES = 24;

  /** As XML, HTML, CSS, Python and Ruby declare it. */
  const DECLARATION = /(?:coding|charset)\s*[=: ]\s*["']?([\w-]+)/i;
  const DECLARED_WITHIN = 300;

  /** Returns `undefined` for a binary file, and for one that needs `decodeLegacy`. */
  export function decode(bytes: ByteArray): Decoded | undefined {
    if (isBinary(bytes)) {
      return undefined;
    }
    const wide = wideEncodingOf(bytes);
    const decoded = wide ? decodeAs(wide, bytes) : decodeNarrow(bytes);
    return decoded?.text.includes("\0") ? undefined : decoded;
  }

  /** Judges by the start of a file. */
  export function isBinary(bytes: ByteArray): boolean {
    return !wideEncodingOf(bytes) && bytes.subarray(0, SNIFFED_BYTES).includes(0);
  }

  /** For a file that `decode` refused: true if it may be text in an older encoding. */
  export function mayBeLegacy(bytes: ByteArray): boolean {
    const head = bytes.subarray(0, SNIFFED_BYTES);
    const controls = head.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a));
    return !bytes.includes(0) && controls.length <= head.length / 100;
  }

  /** Decodes files of one repository. A result is `undefined` if no encoding fits that file. */
  export async function decodeLegacy(
    files: ByteArray[],
    detect: (samples: ByteArray[]) => Promise<Guesses[]>,
  ): Promise<(Decoded | undefined)[]> {
    const samples = files.map(sampleOf);
    const pooled = Chunks.join(samples).slice(0, POOLED_SAMPLE_BYTES);
    const [[overall] = [], ...guesses] = await detect([pooled, ...samples]);
    // In a repository that mixes encodings, the guess for all files together fits few of them.
    const agreeing = guesses.filter((own) => isNearlyBest(own, overall?.encoding));
    const common = agreeing.length * 2 > files.length ? overall?.encoding : undefined;
    return files.map((bytes, index) => {
      const sample = samples[index] ?? bytes;
      for (const encoding of rank(guesses[index] ?? [], common, sample)) {
        const decoded = decodeAs(encoding, bytes);
        if (decoded) {
          return decoded;
        }
      }
      return undefined;
    });
  }

  /** Decodes strictly. Returns `undefined` for invalid bytes or an unknown encoding. */
  export function decodeAs(encoding: string, bytes: ByteArray): Decoded | undefined {
    try {
      const text = encoding.startsWith("UTF-32")
        ? decodeUtf32(bytes, encoding === "UTF-32LE")
        : new TextDecoder(encoding, { fatal: true }).decode(bytes);
      return { text, encoding: encoding === "UTF-8" ? undefined : encoding };
    } catch {
      return undefined;
    }
  }

  function decodeNarrow(bytes: ByteArray): Decoded | undefined {
    const utf8 = decodeAs("UTF-8", bytes);
    // ISO-2022-JP has only ASCII bytes, and switches to Japanese with this escape sequence.
    if (utf8?.text.includes("\x1b$B")) {
      return decodeAs("ISO-2022-JP", bytes) ?? utf8;
    }
    return utf8 ?? decodeDamagedUtf8(bytes) ?? decodeAsDeclared(bytes);
  }

  /** One stray byte must not turn all the other characters of a UTF-8 file into nonsense. */
  function decodeDamagedUtf8(bytes: ByteArray): Decoded | undefined {
    const text = new TextDecoder().decode(bytes);
    const nonAscii = text.replace(/\p{ASCII}+/gu, "");
    const invalid = nonAscii.replace(/[^\ufffd]+/g, "");
    const isMostlyValid = invalid.length * 10 <= nonAscii.length;
    return isMostlyValid ? { text, encoding: "UTF-8 with invalid bytes" } : undefined;
  }

  function decodeAsDeclared(bytes: ByteArray): Decoded | undefined {
    const head = String.fromCharCode(...bytes.subarray(0, DECLARED_WITHIN));
    const name = DECLARATION.exec(head)?.[1];
    return name && !/^(utf|ucs|unicode)|ascii$/i.test(name) ? decodeAs(name, bytes) : undefined;
  }

  /** Browsers have no decoder for UTF-32. This skips the byte order mark, and throws if invalid. */
  function decodeUtf32(bytes: ByteArray, isLittleEndian: boolean): string {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const characters: string[] = [];
    for (let offset = 4; offset < bytes.length; offset += 4) {
      characters.push(String.fromCodePoint(view.getUint32(offset, isLittleEndian)));
    }
    return characters.join("");
  }

  function wideEncodingOf(bytes: ByteArray): string | undefined {
    const bom = bytes.subarray(0, 4).toHex();
    if (bom === "fffe0000" || bom === "0000feff") {
      return bom === "fffe0000" ? "UTF-32LE" : "UTF-32BE";
    }
    if (bom.startsWith("fffe") || looksLikeUtf16(bytes, 1)) {
      return "UTF-16LE";
    }
    return bom.startsWith("feff") || looksLikeUtf16(bytes, 0) ? "UTF-16BE" : undefined;
  }

  /** Detects UTF-16 without a byte order mark: nearly every pair is a printable byte and a zero. */
  function looksLikeUtf16(bytes: ByteArray, zeroAt: 0 | 1): boolean {
    const pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    if (bytes.length % 2 !== 0 || pairs < 2 || !bytes.subarray(0, SNIFFED_BYTES).includes(0)) {
      return false;
    }
    let latin = 0;
    for (let pair = 0; pair < pairs; pair += 1) {
      const letter = bytes[pair * 2 + 1 - zeroAt] ?? 0;
      const isPrintable = letter >= 0x20 || letter === 0x09 || letter === 0x0a || letter === 0x0d;
      latin += bytes[pair * 2 + zeroAt] === 0 && isPrintable ? 1 : 0;
    }
    return latin >= pairs * 0.9;
  }

  /** The lines that aren't plain ASCII. Source code around them would mislead the detector. */
  function sampleOf(bytes: ByteArray): ByteArray {
    const lines: ByteArray[] = [];
    let length = 0;
    for (let start = 0; start < bytes.length && length < SAMPLE_BYTES; ) {
      const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
      const line = bytes.subarray(start, end);
      const first = line.findIndex((byte) => byte >= 0x80);
      if (first !== -1) {
        const kept = line.subarray(Math.max(first - 80, 0), first + SAMPLE_BYTES);
        lines.push(kept);
        length += kept.length;
      }
      start = end;
    }
    return Chunks.join([...lines, Uint8Array.of(0x0a)]);
  }

  /** The encodings to try for one file. `common` is the likeliest for all the files together. */
  function rank(own: Guesses, common: string | undefined, sample: ByteArray): string[] {
    const names = own.map(({ encoding }) => encoding);
    const nonAscii = sample.filter((byte) => byte >= 0x80).length;
    const pairs = sample.filter((byte, index) => byte >= 0x80 && (sample[index + 1] ?? 0) >= 0x80);
    // Western text has single accented letters between ASCII ones. Such text can also be valid
    // GB18030, so it follows the other files only if the detector nearly agrees.
    const isLatin = pairs.length * 4 < nonAscii;
    const followsCommon =
      common && (isNearlyBest(own, common) || (nonAscii < FEW_BYTES && !isLatin));
    return followsCommon ? [common, ...names] : names;
  }

  function isNearlyBest(guesses: Guesses, name: string | undefined): boolean {
    const best = guesses[0]?.confidence ?? 0;
    return guesses.some(
      ({ encoding, confidence }) => encoding === name && confidence >= best * 0.8,
    );
  }
}
