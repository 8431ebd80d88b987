/**
 * Turns a file's bytes into text. A wrong guess would corrupt the text silently, so only UTF-8 and
 * UTF-16 are decoded. Any other file becomes Base64, with the likely encoding as the reason.
 */
namespace Gangway.TextDecoding {
  export interface Content {
    text: string;
    lines: number;
    /** The text's size in UTF-8. */
    bytes: number;
    /** The file isn't text, and `text` is its Base64. */
    isBase64?: boolean;
  }

  /** Git looks this far for a NUL. */
  const SNIFFED_BYTES = 8000;

  const SAMPLE_BYTES = 8000;
  /** As XML, HTML, CSS, Python and Ruby declare it. */
  const DECLARATION = /(?:coding|charset)\s*[=: ]\s*["']?([\w-]+)/i;
  const DECLARED_WITHIN = 300;

  const KANA = /[\u3041-\u30fc]/g;
  /** Western text read as Chinese has single characters between Latin letters, never a run. */
  const CHINESE = /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]{2,}/g;
  /** The first encoding wins whose letters are at least `share` of the non-ASCII characters. */
  const GUESSES: [encoding: string, letters: RegExp, share: number][] = [
    ["Shift_JIS", KANA, 0.3],
    ["EUC-JP", KANA, 0.3],
    ["EUC-KR", /[가-힣]{2,}/g, 0.7],
    ["Windows-1251", /[А-ЯЁ]?[а-яё]{2,}/g, 0.8],
    ["GBK", CHINESE, 0.9],
    ["Big5", CHINESE, 0.9],
    ["Windows-1252", /(?<![\x80-\uffff]{2})[\xa1-\xff€–—‘’“”…œš]/g, 0.9],
  ];

  /** With a `reason`, the bytes weren't text, and the content is their Base64. */
  export function decode(bytes: ByteArray): { content: Content; reason?: string } {
    const encoding = encodingOf(bytes);
    const text = encoding && decodeStrictly(encoding, bytes);
    if (text !== undefined && !text.includes("\0")) {
      return { content: contentOf(text) };
    }
    const base64 = bytes.toBase64().replace(/.{76}(?=.)/g, "$&\n");
    const isBinary = bytes.subarray(0, SNIFFED_BYTES).includes(0) || text !== undefined;
    const other = isBinary ? "Binary" : describeLegacyEncoding(bytes);
    const content = { ...contentOf(base64), isBase64: true };
    return { content, reason: encoding ? other : "Encoded in UTF-32" };
  }

  export function contentOf(text: string): Content {
    const breaks = text.split("\n").length - 1;
    const lines = breaks + (text && !text.endsWith("\n") ? 1 : 0);
    return { text, lines, bytes: new TextEncoder().encode(text).length };
  }

  /** Returns `undefined` for UTF-32, which browsers can't decode. */
  function encodingOf(bytes: ByteArray): string | undefined {
    const bom = bytes.subarray(0, 4).toHex();
    if (bom === "fffe0000" || bom === "0000feff") {
      return undefined;
    }
    if (bom.startsWith("fffe") || looksLikeUtf16(bytes, 1)) {
      return "utf-16le";
    }
    return bom.startsWith("feff") || looksLikeUtf16(bytes, 0) ? "utf-16be" : "utf-8";
  }

  /** Detects UTF-16 without a byte order mark: nearly every pair is a printable byte and a zero. */
  function looksLikeUtf16(bytes: ByteArray, zeroAt: 0 | 1): boolean {
    const pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    let latin = 0;
    for (let pair = 0; pair < pairs; pair += 1) {
      const letter = bytes[pair * 2 + 1 - zeroAt] ?? 0;
      const isPrintable = letter >= 0x20 || letter === 0x09 || letter === 0x0a || letter === 0x0d;
      latin += bytes[pair * 2 + zeroAt] === 0 && isPrintable ? 1 : 0;
    }
    return bytes.length % 2 === 0 && pairs >= 2 && latin >= pairs * 0.9;
  }

  function decodeStrictly(encoding: string, bytes: ByteArray): string | undefined {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      return undefined;
    }
  }

  /** Names an encoding other than Unicode. Browsers can decode these, but not detect them. */
  function describeLegacyEncoding(bytes: ByteArray): string {
    const sample = bytes.subarray(0, SAMPLE_BYTES);
    const declared = declaredIn(sample);
    if (declared) {
      return `Encoded in ${declared}`;
    }
    const guess = GUESSES.find(([encoding, letters, share]) => {
      const text = decodeSample(encoding, sample) ?? "";
      const nonAscii = text.match(/[\x80-\uffff]/g)?.length ?? Infinity;
      return (text.match(letters)?.join("").length ?? 0) >= nonAscii * share;
    });
    return guess ? `Probably encoded in ${guess[0]}` : "Encoded in neither UTF-8 nor UTF-16";
  }

  function declaredIn(sample: ByteArray): string | undefined {
    const head = String.fromCharCode(...sample.subarray(0, DECLARED_WITHIN));
    const name = DECLARATION.exec(head)?.[1];
    return name && !/^utf/i.test(name) && decodeSample(name, sample) !== undefined
      ? name
      : undefined;
  }

  /**
   * Returns `undefined` for invalid bytes or an unknown encoding. The sample may end mid-character.
   */
  function decodeSample(encoding: string, sample: ByteArray): string | undefined {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(sample, { stream: true });
    } catch {
      return undefined;
    }
  }
}
