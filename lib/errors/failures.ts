/** Creates each kind of `ApiError`, with the message and the next step that the user sees. */
namespace Gangway.Failures {
  function failure(
    kind: Api.FailureKind,
    message: string,
    nextStep: string,
    more: Partial<Api.ErrorInfo> = {},
  ): ApiError {
    return new ApiError({ kind, message, nextStep, ...more });
  }

  export function offline(host: string): ApiError {
    const nextStep = "Check your connection, then try again.";
    return failure("offline", `Can't reach ${host}.`, nextStep, { host });
  }

  export function timeout(host: string): ApiError {
    return failure("timeout", `${host} took too long to answer.`, "Try again in a moment.", {
      host,
    });
  }

  export function server(host: string, status: number): ApiError {
    const message = `${host} had a problem (HTTP ${status}).`;
    return failure("server", message, "Try again in a moment.", { host, status });
  }

  export function rateLimited(host: string, until: number, isSignedIn: boolean): ApiError {
    const time = new Date(until).toLocaleTimeString([], { timeStyle: "short" });
    const nextStep = isSignedIn ? "" : "You can also add an account, which has a higher limit.";
    const message = `Too many requests to ${host}. Try again at ${time}.`;
    return failure("rate-limited", message, nextStep, { host, until, isAboutAccount: !isSignedIn });
  }

  /** Without `accountId`, the token was just entered and isn't stored. */
  export function badToken(host: string, accountId?: string): ApiError {
    const message = `${host} refused the token: it is wrong, expired or revoked.`;
    const nextStep = accountId ? "Replace it with a new one." : "Check it, or create a new one.";
    const more = { host, accountId, status: 401, isAboutAccount: true };
    return failure("bad-token", message, nextStep, more);
  }

  export function needsAccount(host: string): ApiError {
    const message = `This needs an account on ${host}.`;
    return failure("needs-account", message, "Add one under Accounts.", {
      host,
      status: 401,
      isAboutAccount: true,
    });
  }

  export function signedOutOfSite(server: Host): ApiError {
    const { host } = server;
    const message = `You aren't signed in to ${host} in this browser, or your single sign-on has expired.`;
    return failure("needs-account", message, "Sign in on the site, or add a token.", {
      host,
      link: `${Places.root(server)}/`,
      isAboutAccount: true,
    });
  }

  export function otherSiteUser(host: string, login: string): ApiError {
    return failure("other-user", `${host} is now signed in as ${login}.`, "Try again.", { host });
  }

  export function isolatedTab(host: string): ApiError {
    const message = `This is a private window or a container, and Gangway can only use your usual sign-in on ${host}.`;
    return failure("needs-account", message, "Use an ordinary tab, or add a token.", {
      host,
      isAboutAccount: true,
    });
  }

  export function needsToken(host: string): ApiError {
    const message = `Your ${host} sign-in is for reading only.`;
    return failure("needs-account", message, "Add a token under Accounts.", {
      host,
      isAboutAccount: true,
    });
  }

  /** `needed` names the scope or permission, if the site named it. */
  export function missingPermission(needed: string, more: Partial<Api.ErrorInfo> = {}): ApiError {
    const message = needed
      ? `The token doesn't have ${needed}.`
      : "The token isn't allowed to do this.";
    const nextStep = "Add a token with that access under Accounts.";
    return failure("missing-permission", message, nextStep, { ...more, isAboutAccount: true });
  }

  export function sso(link: string | undefined): ApiError {
    const message = "The organisation requires single sign-on for this token.";
    return failure("sso", message, "Authorise the token, then try again.", { link });
  }

  export function appBlocked(organisation: string, link: string): ApiError {
    const message = `${organisation} blocks this OAuth app.`;
    const nextStep = "Ask its owners to approve the app, or use a classic token.";
    return failure("app-blocked", message, nextStep, { link });
  }

  export function notFound(isSignedIn: boolean): ApiError {
    const nextStep = isSignedIn
      ? "Check the address, and that your account has access."
      : "Check the address, or add an account that has access.";
    return failure("not-found", "Not found, or private.", nextStep, {
      status: 404,
      isAboutAccount: true,
    });
  }

  export function emptyRepository(): ApiError {
    const message = "This repository has no commits yet.";
    return failure("empty-repository", message, "Push a commit, then try again.", { status: 409 });
  }

  /** The repository exists, but the requested item doesn't. */
  export function missing(message: string): ApiError {
    return failure("refused", message, "Check the address.", { status: 404 });
  }

  export function noSuchRef(ref: string): ApiError {
    const message = `There is no branch, tag or commit called ${ref}.`;
    return failure("no-such-ref", message, "Check the address.", { status: 404 });
  }

  export function ambiguousRef(ref: string): ApiError {
    return failure(
      "ambiguous-ref",
      `${ref} is both a branch and a tag, and they point to different commits.`,
      "",
    );
  }

  export function noCommitsInPull(): ApiError {
    return failure("refused", "This merge request has no commits yet.", "Try again in a moment.");
  }

  /**
   * Marks a write's failure as uncertain if the site gave no clear answer, since it may have
   * succeeded.
   */
  export function ofWrite(error: unknown): unknown {
    if (!ApiError.is(error, "offline", "timeout", "server", "not-json", "interrupted")) {
      return error;
    }
    const nextStep = "The change may have been made, so check before you try again.";
    return new ApiError({ ...error.info, nextStep, isOutcomeUnknown: true });
  }

  /** Marks a rate limit as affecting one source of files, so that the caller tries another. */
  export function ofOneSource({ info }: ApiError): ApiError {
    return new ApiError({ ...info, kind: "source-limited" });
  }

  export function corrupt(message: string): ApiError {
    return failure("corrupt", message, "Try again in a moment.");
  }

  /** What was typed, pasted or asked for can't be used, and `message` says why. */
  export function invalid(message: string): ApiError {
    return failure("invalid", message, "");
  }

  export function browser(message: string, nextStep = ""): ApiError {
    return failure("browser", message, nextStep);
  }

  export function interrupted(): ApiError {
    return failure("interrupted", "Gangway restarted before it could answer.", "");
  }

  /** Puts the name of the account before the message, for a view that shows several accounts. */
  export function naming(label: string, info: Api.ErrorInfo): Api.ErrorInfo {
    return info.host === label ? info : { ...info, message: `${label}: ${info.message}` };
  }

  /** The site refused the request, and `message` says why. */
  export function refused(message: string, status?: number): ApiError {
    return failure("refused", message, "", { status });
  }

  export function parseJson(server: Host, text: string): unknown {
    const { host } = server;
    try {
      return JSON.parse(text);
    } catch {
      const nextStep =
        "A proxy or your network's sign-in page may have answered instead. Open the site to check.";
      const link = `${Places.root(server)}/`;
      throw failure("not-json", `${host} sent a reply that is not JSON.`, nextStep, { host, link });
    }
  }
}
