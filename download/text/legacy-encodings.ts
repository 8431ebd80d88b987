/** Names the encoding of text that isn't Unicode. Browsers can decode these, but not detect them. */
namespace Gangway.LegacyEncodings {
  const SAMPLE_BYTES = 8000;
  /** As XML, HTML, CSS, Python and Ruby declare it. */
  const DECLARATION = /(?:coding|charset)\s*[=: ]\s*["']?([\w-]+)/i;
  const DECLARED_WITHIN = 300;

  const KANA = /[\u3041-\u30fc]/g;
  /** Western text read as Chinese has single characters between Latin letters, never a run. */
  const CHINESE = /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]{2,}/g;
  /** In order: the first whose letters make up that share of what isn't ASCII is taken. */
  const GUESSES: [encoding: string, letters: RegExp, share: number][] = [
    ["Shift_JIS", KANA, 0.3],
    ["EUC-JP", KANA, 0.3],
    ["EUC-KR", /[가-힣]{2,}/g, 0.7],
    ["Windows-1251", /[А-ЯЁ]?[а-яё]{2,}/g, 0.8],
    ["GBK", CHINESE, 0.9],
    ["Big5", CHINESE, 0.9],
    ["Windows-1252", /(?<![\x80-\uffff]{2})[\xa1-\xff€–—‘’“”…œš]/g, 0.9],
  ];

  export function describe(bytes: ByteArray): string {
    const sample = bytes.subarray(0, SAMPLE_BYTES);
    const declared = declaredIn(sample);
    if (declared) {
      return `Encoded in ${declared}`;
    }
    const guess = GUESSES.find(([encoding, letters, share]) => {
      const text = read(encoding, sample) ?? "";
      const foreign = text.match(/[\x80-\uffff]/g)?.length ?? Infinity;
      return (text.match(letters)?.join("").length ?? 0) >= foreign * share;
    });
    return guess ? `Probably encoded in ${guess[0]}` : "Encoded in neither UTF-8 nor UTF-16";
  }

  function declaredIn(sample: ByteArray): string | undefined {
    const head = String.fromCharCode(...sample.subarray(0, DECLARED_WITHIN));
    const name = DECLARATION.exec(head)?.[1];
    return name && !/^utf/i.test(name) && read(name, sample) !== undefined ? name : undefined;
  }

  /** Gives nothing for an unknown name too. The sample may end within a character. */
  function read(encoding: string, sample: ByteArray): string | undefined {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(sample, { stream: true });
    } catch {
      return undefined;
    }
  }
}
