declare namespace Gangway {
  /** A device-flow sign-in as the settings page shows it. */
  interface DevicePrompt {
    host: string;
    clientId: string;
    userCode: string;
    verificationUrl: string;
    expiresAt: number;
    /** Why it ended without an account. */
    failure?: Api.FailureFacts;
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
    "accounts.addToken": { request: { host: Host; token: string }; reply: undefined };
    /** Gives the login, and stores nothing. */
    "accounts.whoseToken": { request: { host: Host; token: string }; reply: string };
    "accounts.disconnect": { request: { host: string }; reply: undefined };
    /** Asks the host about the token again. */
    "accounts.status": { request: Host; reply: { quota: Quota; installations?: Installation[] } };
    /** Needs the app's secret. The reply says what happened. */
    "accounts.manageToken": { request: { host: string; action: TokenAction }; reply: string };
    "accounts.startWebFlow": { request: OAuthRequest; reply: undefined };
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
