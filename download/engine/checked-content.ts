/**
 * Verifies a file's bytes against its Git blob id or its LFS hash.
 *
 * A small file is read into memory and verified before it is used. A large file is hashed as it
 * streams, so `chunks` throws at its end if the bytes were wrong.
 */
namespace Gangway {
  type HashName = "SHA-1" | "SHA-256";
  type RunningHash = import("hash-wasm").IHasher;

  export class CheckedContent {
    /** Up to this size, a file is verified in memory with `crypto.subtle`. */
    private static readonly IN_MEMORY_BYTES = 2 * 1024 * 1024;

    private constructor(
      /** Throws after the last chunk if the hash doesn't match. */
      readonly chunks: ByteChunks,
      /** The whole content, if it is small. */
      readonly bytes?: ByteArray,
    ) {}

    /**
     * A blob's hash starts with its size, so a large file of unknown size is first written to
     * `storage`.
     */
    static async ofBlob({ id, size }: TreeEntry, content: ByteChunks, storage: TempStorage) {
      const name = id.length === 40 ? "SHA-1" : "SHA-256";
      const prefix = (length: number) => new TextEncoder().encode(`blob ${length}\0`);
      const { head, rest } = await Chunks.peek(content, CheckedContent.IN_MEMORY_BYTES);
      if (!id) {
        return rest
          ? new CheckedContent(Chunks.resume(head, rest))
          : new CheckedContent(head, Chunks.join(head));
      }
      if (!rest) {
        const header = prefix(Chunks.lengthOf(head));
        const hashed = Chunks.join([header, ...head]);
        return CheckedContent.small(name, id, hashed, hashed.subarray(header.length));
      }
      const hash = await CheckedContent.createHash(name);
      const whole = Chunks.resume(head, rest);
      if (size !== undefined) {
        hash.update(prefix(size));
        return new CheckedContent(CheckedContent.hashing(hash, id, size, whole));
      }
      const kept = await storage.keep(whole);
      hash.update(prefix(kept.size));
      return new CheckedContent(CheckedContent.hashing(hash, id, kept.size, kept.stream()));
    }

    static async ofLfsObject({ oid, size }: LfsObject, content: ByteChunks) {
      const { head, rest } = await Chunks.peek(content, CheckedContent.IN_MEMORY_BYTES);
      if (!rest) {
        const bytes = Chunks.join(head);
        return CheckedContent.small("SHA-256", oid, bytes, bytes);
      }
      const hash = await CheckedContent.createHash("SHA-256");
      return new CheckedContent(CheckedContent.hashing(hash, oid, size, Chunks.resume(head, rest)));
    }

    private static async small(name: HashName, id: string, hashed: ByteArray, bytes: ByteArray) {
      const digest = new Uint8Array(await crypto.subtle.digest(name, hashed));
      if (digest.toHex() !== id) {
        throw CheckedContent.mismatch();
      }
      return new CheckedContent([bytes], bytes);
    }

    private static async *hashing(hash: RunningHash, id: string, size: number, all: ByteChunks) {
      let length = 0;
      for await (const chunk of all) {
        length += chunk.length;
        if (length > size) {
          throw CheckedContent.mismatch();
        }
        hash.update(chunk);
        await Chunks.yieldToMain();
        yield chunk;
      }
      if (hash.digest("hex") !== id) {
        throw CheckedContent.mismatch();
      }
    }

    private static async createHash(name: HashName): Promise<RunningHash> {
      return (await DownloadParts.load("large-files")).createHash(name);
    }

    private static mismatch(): ApiError {
      return Failures.corrupt("What the server sent doesn't match the checksum.");
    }
  }
}
