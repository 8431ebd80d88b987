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

  /** `site` is the browser's own sign-in to the site, which has no token. */
  type TokenKind = "classic" | "fine-grained" | "oauth-app" | "github-app" | "gitlab" | "site";

  interface Profile {
    /** Empty for the site's sign-in on GitHub, because GitHub's API ignores cookies. */
    login: string;
    avatarUrl: string;
    tokenKind: TokenKind;
    /** `null` for tokens that have permissions instead. */
    scopes: string[] | null;
    tokenExpiresAt?: number;
  }

  /** Which of a host's accounts is used. */
  interface AccountPreferences {
    /** The lowest is the default. */
    rank: number;
    /** Users, organisations and groups that are read with this account alone. In lower case. */
    pinnedOwners: string[];
  }

  interface Account extends Host, AccountPreferences {
    /** New for each sign-in. Everything that is stored for the account has it in its key. */
    accountId: string;
    /** Absent for the site's sign-in. */
    grant?: Grant;
    profile: Profile;
    /** When the host last refused the token. */
    rejectedAt?: number;
  }

  type TokenAccount = Account & { grant: Grant };

  /** What the extension's pages may know of an account. */
  interface AccountSummary extends Host, Profile, AccountPreferences {
    accountId: string;
    /** The last four characters, which tell one login's tokens apart. */
    tokenEnding?: string;
    clientId?: string;
    hasClientSecret: boolean;
    refreshes: boolean;
    /** The host refused its token when it was last sent. */
    isRejected: boolean;
  }

  /** Identifies an account. An empty `accountId` means signed out on that host. */
  interface AccountRef {
    host: string;
    accountId: string;
  }

  /** A host, repository or place, together with the account that is used for it. */
  type WithAccount<T extends Host = Host> = T & AccountRef;

  /** With `login`, only that user's accounts may serve the request. */
  type WithLogin<T extends Host = Host> = T & { login?: string };

  /** What `AccountSelector` needs to know about the tab that a request comes from. */
  interface TabContext {
    /** The login that the page is signed in as. */
    viewer(): Promise<string | undefined>;
    /** Identifies the tab's private window or container. An ordinary tab has `undefined`. */
    cookieStore(): Promise<string | undefined>;
  }

  /** Says that a private window or a container could use an account on `host`, if one is chosen. */
  interface AccountOffer {
    host: string;
    cookieStore: string;
  }

  /** One resource's rate limit. GitHub Enterprise Server has none by default. */
  interface Quota {
    limit?: number;
    remaining?: number;
    resetAt?: number;
    blockedUntil?: number;
    /** How many refusals in a row didn't say how long to wait. */
    strikes?: number;
  }

  interface OAuthRequest {
    host: Host;
    app: OAuthApp;
    scopes: string[];
  }

  /** A device-flow sign-in as the settings page shows it. */
  interface DevicePrompt {
    host: string;
    clientId: string;
    userCode: string;
    verificationUrl: string;
    expiresAt: number;
    /** Set if the sign-in failed. */
    failure?: Api.ErrorInfo;
    /** The message to show, if the sign-in succeeded. */
    outcome?: string;
  }

  interface Installation {
    account: string;
    hasAllRepositories: boolean;
    url: string;
  }

  type TokenAction = "check" | "reset" | "revoke-token" | "revoke-grant";
}

declare namespace Gangway.Messages {
  interface Table {
    /** Like the OAuth flows, it replies with a message for the user. `replaces` is an account's id. */
    "accounts.addToken": {
      request: { host: Host; token: string; replaces?: string };
      reply: string;
    };
    "accounts.useSiteSignIn": { request: { host: Host }; reply: undefined };
    /** The account that can read the repository. If none can, the first candidate. */
    "accounts.choose": { request: Repository; reply: AccountSummary | null };
    "accounts.listChoices": {
      request: AccountOffer;
      reply: { accountId: string; login: string }[];
    };
    /** Chooses the account for a private window or a container. */
    "accounts.useHere": { request: AccountOffer & { accountId: string }; reply: undefined };
    /** For one user, or without `login` for all users of the host. */
    "drafts.count": {
      request: { host: string; login?: string };
      reply: { issues: number; reviews: number };
    };
    /** Without `accountId`, it disconnects all of the host's accounts. */
    "accounts.disconnect": { request: { host: string; accountId?: string }; reply: undefined };
    /** Asks the host about the token again. */
    "accounts.status": {
      request: WithAccount;
      reply: { quota: Quota; installations?: Installation[] };
    };
    /** Needs the app's secret. The reply says what happened. */
    "accounts.manageToken": { request: AccountRef & { action: TokenAction }; reply: string };
    "accounts.startWebFlow": { request: OAuthRequest; reply: string };
    "accounts.startDeviceFlow": { request: OAuthRequest; reply: undefined };
    "accounts.cancelDeviceFlow": { request: undefined; reply: undefined };
  }
}

declare namespace Gangway.Api {
  interface GitLabRoutes {
    "GET /personal_access_tokens/self": {
      parameters: object;
      reply: { scopes: string[]; expires_at: string | null };
    };
  }
}
