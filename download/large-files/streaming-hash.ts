/**
 * Hashes a large file chunk by chunk, with the library hash-wasm. The browser's `crypto.subtle`
 * needs the whole file in memory: https://github.com/w3c/webcrypto/issues/73
 */
namespace Gangway.StreamingHash {
  DownloadParts.add("large-files", {
    createHash: (name) => (name === "SHA-1" ? hashwasm.createSHA1() : hashwasm.createSHA256()),
  });
}
