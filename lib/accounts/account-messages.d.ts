declare namespace Gangway {
  /** A device-flow sign-in as the settings page shows it. */
  interface DevicePrompt {
    host: string;
    clientId: string;
    userCode: string;
    verificationUrl: string;
    expiresAt: number;
    /** Why it ended without an account. */
    failure?: Api.ErrorInfo;
    /** How it ended with one. */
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
    /** Each way of signing in answers with what happened, in words. */
    "accounts.addToken": { request: { host: Host; token: string }; reply: string };
    "accounts.useSiteSignIn": { request: { host: Host }; reply: undefined };
    /** The account that reaches the repository, or failing that the first to try. */
    "accounts.choose": { request: Repository; reply: AccountSummary | null };
    /** Without `accountId`, all of the host's. */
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

declare namespace Gangway {
  interface OAuthRequest {
    host: Host;
    app: OAuthApp;
    scopes: string[];
  }
}
