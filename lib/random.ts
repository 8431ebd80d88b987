namespace Gangway.Random {
  /** `crypto.randomUUID` is missing in pages on plain HTTP. */
  export function id(): string {
    return crypto.getRandomValues(new Uint8Array(16)).toHex();
  }
}
