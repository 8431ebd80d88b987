/** Reads the small text file that Git stores in place of a file in Git LFS. */
namespace Gangway.LfsPointer {
  export const MAX_BYTES = 1024;
  const VERSION = /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\/v1\r?\n/;

  /** Returns `undefined` for any other content. */
  export function parse(bytes: Uint8Array): LfsObject | undefined {
    if (bytes.length >= MAX_BYTES || bytes[0] !== "v".charCodeAt(0)) {
      return undefined;
    }
    const text = new TextDecoder().decode(bytes);
    const oid = /^oid sha256:([\da-f]{64})$/m.exec(text)?.[1];
    const size = /^size (\d+)$/m.exec(text)?.[1];
    return VERSION.test(text) && oid && size ? { oid, size: Number(size) } : undefined;
  }
}
