declare namespace Gangway {
  interface OAuthApp {
    clientId: string;
    clientSecret?: string;
  }

  /** The secret part of an account. It never leaves the worker and the download page. */
  interface Grant {
    token: string;
    refreshToken?: string;
    /** Milliseconds since 1970. */
    expiresAt?: number;
    app?: OAuthApp;
  }

  interface Profile {
    login: string;
    avatarUrl: string;
    tokenKind: "classic" | "fine-grained" | "oauth-app" | "github-app" | "gitlab";
    /** `null` for tokens that have permissions instead. */
    scopes: string[] | null;
    tokenExpiresAt?: number;
  }

  interface Account extends Host {
    /** New for each sign-in. What is stored for the account is keyed by it. */
    session: string;
    grant: Grant;
    profile: Profile;
    /** When the host last refused the token. */
    rejectedAt?: number;
  }

  /** What the extension's pages may know of an account. */
  interface AccountSummary extends Host, Profile {
    session: string;
    isRejected: boolean;
    clientId?: string;
    hasClientSecret: boolean;
    refreshes: boolean;
  }

  /** Whose data something is: one sign-in on one host, or nobody's there. */
  interface DataOwner {
    host: string;
    session: string;
  }
}
