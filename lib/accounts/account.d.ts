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
    /** Empty for the site's sign-in on GitHub, whose API doesn't know it. */
    login: string;
    avatarUrl: string;
    /** `site` is the browser's own sign-in to the site, which has no token. */
    tokenKind: "classic" | "fine-grained" | "oauth-app" | "github-app" | "gitlab" | "site";
    /** `null` for tokens that have permissions instead. */
    scopes: string[] | null;
    tokenExpiresAt?: number;
  }

  /** Which of a host's accounts is used. */
  interface Preference {
    /** The lowest is the default. */
    rank: number;
    /** Users, organisations and groups that are read with this account alone. In lower case. */
    pinnedOwners: string[];
  }

  interface Account extends Host, Preference {
    /** Its key, new for each sign-in. What is stored for the account is keyed by it. */
    accountId: string;
    /** Absent for the site's sign-in. */
    grant?: Grant;
    profile: Profile;
    /** When the host last refused the token. */
    rejectedAt?: number;
  }

  type TokenAccount = Account & { grant: Grant };

  /** What the extension's pages may know of an account. */
  interface AccountSummary extends Host, Profile, Preference {
    accountId: string;
    /** The last four characters, which tell one login's tokens apart. */
    tokenEnding?: string;
    clientId?: string;
    hasClientSecret: boolean;
    refreshes: boolean;
    /** The host refused its token when it was last sent. */
    isRejected: boolean;
  }

  /** Whose data something is: one sign-in on one host or, with an empty `accountId`, nobody's there. */
  interface AccountRef {
    host: string;
    accountId: string;
  }

  /** A host, repository or place, with the sign-in under which it is read. */
  type WithAccount<T extends Host = Host> = T & AccountRef;

  /** With `login`, only that user's accounts may serve the request. */
  type WithLogin<T extends Host = Host> = T & { login?: string };

  /** What the choice of an account needs to know of where the user is. */
  interface TabContext {
    /** Who the page is signed in as. Asked only where it decides something. */
    viewer(): Promise<string | undefined>;
    /** True in a private window or a container, whose cookies aren't the ones that Gangway sends. */
    isIsolated(): Promise<boolean>;
  }
}
