declare namespace Gangway {
  /** One resource's rate limit. Enterprise Server sends no figures by default. */
  interface Quota {
    limit?: number;
    remaining?: number;
    resetAt?: number;
    blockedUntil?: number;
    /** Limits hit in a row that came without a time to wait. */
    strikes?: number;
  }
}
