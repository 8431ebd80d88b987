namespace Gangway.DownloadLimits {
  export const MAX_BYTES = 8 * 1024 ** 3;
  export const MAX_FILES = 200_000;

  export class Exceeded extends Error {}

  export function check(files: number, bytes: number): void {
    if (files > MAX_FILES) {
      const limit = MAX_FILES.toLocaleString("en");
      throw new Exceeded(`This has more than ${limit} files, which is the limit of a download.`);
    }
    if (bytes > MAX_BYTES) {
      const [size, limit] = [bytes, MAX_BYTES].map(Format.bytes);
      throw new Exceeded(`This is at least ${size}, and a download is limited to ${limit}.`);
    }
  }
}
