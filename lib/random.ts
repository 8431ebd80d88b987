namespace Gangway.Random {
  /** `crypto.randomUUID` needs a secure context, and content scripts also run on plain HTTP. */
  export function id(): string {
    return crypto.getRandomValues(new Uint8Array(16)).toHex();
  }
}
