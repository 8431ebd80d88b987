/** Each kind of `ApiError`, with its message and next step. */
namespace Gangway.Failures {
  function failure(
    kind: Api.FailureKind,
    message: string,
    nextStep: string,
    more: Partial<Api.FailureFacts> = {},
  ): ApiError {
    return new ApiError({ kind, message, nextStep, ...more });
  }

  export function offline(host: string): ApiError {
    return failure("offline", `Can't reach ${host}.`, "Check your connection, then try again.");
  }

  export function timeout(host: string): ApiError {
    return failure("timeout", `${host} took too long to answer.`, "Try again in a moment.");
  }

  export function server(host: string, status: number): ApiError {
    const message = `${host} had a problem (HTTP ${status}).`;
    return failure("server", message, "Try again in a moment.", { status });
  }

  export function rateLimited(host: string, until: number, isSignedIn: boolean): ApiError {
    const time = new Date(until).toLocaleTimeString([], { timeStyle: "short" });
    const nextStep = isSignedIn ? "Try again then." : "Wait, or add an account for a higher limit.";
    const message = `The rate limit of ${host} is reached until ${time}.`;
    return failure("rate-limited", message, nextStep, { until });
  }

  export function badToken(host: string): ApiError {
    const message = `${host} refused the token: it is wrong, expired or revoked.`;
    return failure("bad-token", message, "Sign in again under Accounts.", { status: 401 });
  }

  export function needsAccount(host: string): ApiError {
    const message = `This needs an account on ${host}.`;
    return failure("needs-account", message, "Add one under Accounts.", { status: 401 });
  }

  /** `needed` names the scope or permission, where the host did. */
  export function missingPermission(needed: string, status?: number): ApiError {
    const message = needed ? `The token lacks ${needed}.` : "The token isn't allowed to do this.";
    const nextStep = "Under Accounts, add a token that has the access.";
    return failure("missing-permission", message, nextStep, { status });
  }

  export function sso(link: string | undefined): ApiError {
    const message = "The organisation requires single sign-on for this token.";
    return failure("sso", message, "Authorise the token, then try again.", { link });
  }

  export function appBlocked(organisation: string, link: string): ApiError {
    const message = `${organisation} blocks this OAuth app.`;
    const nextStep = "Request the owners' approval, or use a classic token.";
    return failure("app-blocked", message, nextStep, { link });
  }

  export function notFound(isSignedIn: boolean): ApiError {
    const nextStep = isSignedIn
      ? "Check the address, and that your token has access."
      : "Check the address, or add an account that has access.";
    return failure("not-found", "Not found, or private.", nextStep, { status: 404 });
  }

  export function emptyRepository(): ApiError {
    const message = "This repository has no commits yet.";
    return failure("empty-repository", message, "Push a commit, then try again.", { status: 409 });
  }

  /** The request itself is at fault, and `message` says how. */
  export function refused(message: string, status?: number): ApiError {
    return failure("refused", message, "", { status });
  }

  export function parseJson(host: string, text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      const nextStep =
        "A proxy or a network sign-in page may be in the way. Open the site to check.";
      const link = `https://${host}/`;
      throw failure("not-json", `The reply from ${host} is not JSON.`, nextStep, { link });
    }
  }
}
