/** Turns a file's bytes into text, only where the encoding is certain. */
namespace Gangway.TextDecoding {
  /** Git looks this far for a NUL. */
  const SNIFFED_BYTES = 8000;

  /** With a `reason`, the bytes weren't text, and the content is their Base64. */
  export function decode(bytes: ByteArray): { content: Text.Content; reason?: string } {
    const encoding = encodingOf(bytes);
    const text = encoding && strictly(encoding, bytes);
    if (text !== undefined && !text.includes("\0")) {
      return { content: contentOf(text) };
    }
    const base64 = bytes.toBase64().replace(/.{76}(?=.)/g, "$&\n");
    const isBinary = bytes.subarray(0, SNIFFED_BYTES).includes(0) || text !== undefined;
    const other = isBinary ? "Binary" : LegacyEncodings.describe(bytes);
    const content = { ...contentOf(base64), isBase64: true };
    return { content, reason: encoding ? other : "Encoded in UTF-32" };
  }

  export function contentOf(text: string): Text.Content {
    const breaks = text.split("\n").length - 1;
    const lines = breaks + (text && !text.endsWith("\n") ? 1 : 0);
    return { text, lines, bytes: new TextEncoder().encode(text).length };
  }

  /** Gives nothing for UTF-32, which browsers don't read. */
  function encodingOf(bytes: ByteArray): string | undefined {
    const mark = bytes.subarray(0, 4).toHex();
    if (mark === "fffe0000" || mark === "0000feff") {
      return undefined;
    }
    if (mark.startsWith("fffe") || isLatinInPairs(bytes, 1)) {
      return "utf-16le";
    }
    return mark.startsWith("feff") || isLatinInPairs(bytes, 0) ? "utf-16be" : "utf-8";
  }

  /** Without a mark, UTF-16 shows in that nearly every pair is a printable letter and a zero. */
  function isLatinInPairs(bytes: ByteArray, zeroAt: 0 | 1): boolean {
    const pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    let latin = 0;
    for (let pair = 0; pair < pairs; pair += 1) {
      const letter = bytes[pair * 2 + 1 - zeroAt] ?? 0;
      const isPrintable = letter >= 0x20 || letter === 0x09 || letter === 0x0a || letter === 0x0d;
      latin += bytes[pair * 2 + zeroAt] === 0 && isPrintable ? 1 : 0;
    }
    return bytes.length % 2 === 0 && pairs >= 2 && latin >= pairs * 0.9;
  }

  function strictly(encoding: string, bytes: ByteArray): string | undefined {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      return undefined;
    }
  }
}
