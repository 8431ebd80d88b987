/**
 * Turns an error response into an `ApiError` that tells the user what to do.
 *
 * The status alone isn't enough. GitHub answers 403 for a rate limit, a missing scope, single
 * sign-on and a blocked OAuth app, so the headers and the message are read too.
 */
namespace Gangway.ErrorParser {
  export interface ResponseInfo {
    host: string;
    /** The address of the site, for links to its settings pages. */
    root: string;
    status: number;
    headers: Record<string, string>;
    isSignedIn: boolean;
    accountId?: string;
    clientId?: string;
  }

  interface GraphQlError {
    type?: string;
    message?: string;
  }

  const STATUS_OF_GRAPHQL_TYPE: Record<string, number> = {
    FORBIDDEN: 403,
    INSUFFICIENT_SCOPES: 403,
    NOT_FOUND: 404,
    RATE_LIMIT: 429,
    RATE_LIMITED: 429,
  };
  const MAX_MESSAGE_LENGTH = 300;

  export function ofResponse(response: ResponseInfo, body: string): ApiError {
    return toApiError(response, extractMessage(body));
  }

  /** GraphQL errors come with status 200, so each is mapped to the status that REST would use. */
  export function ofGraphQl(response: ResponseInfo, { type = "", message = "" }: GraphQlError) {
    const status = /rate limit/i.test(message) ? 429 : (STATUS_OF_GRAPHQL_TYPE[type] ?? 422);
    return toApiError({ ...response, status }, message);
  }

  function toApiError(response: ResponseInfo, message: string): ApiError {
    const { host, root, status, headers, isSignedIn } = response;
    const sso = headers["x-github-sso"] ?? "";
    if (isRateLimit(response, message)) {
      return Failures.rateLimited(host, RateLimits.endOfLimit(headers), isSignedIn);
    }
    if (status === 401) {
      return isSignedIn ? Failures.badToken(host, response.accountId) : Failures.needsAccount(host);
    }
    if (sso.startsWith("required") || /SAML enforcement/i.test(message)) {
      const link = /url=(https:\/\/\S+)/.exec(sso)?.[1];
      return Failures.sso(link ?? `${root}/settings/tokens`);
    }
    if (message.includes("OAuth App access restrictions")) {
      const organisation = /`([\w-]+)`/.exec(message)?.[1];
      const page = response.clientId
        ? `connections/applications/${Encoding.component(response.clientId)}`
        : "applications";
      const name = organisation ? `The organisation ${organisation}` : "The organisation";
      return Failures.appBlocked(name, `${root}/settings/${page}`);
    }
    if (status === 403 || status === 404) {
      return accessError(response, message);
    }
    if (status === 409 && /repository is empty/i.test(message)) {
      return Failures.emptyRepository();
    }
    return status >= 500 ? Failures.server(host, status) : genericError(response, message);
  }

  function isRateLimit({ status, headers }: ResponseInfo, message: string): boolean {
    const isMarked =
      "retry-after" in headers ||
      /rate limit|abuse detection/i.test(message) ||
      (!message && headers["x-ratelimit-remaining"] === "0");
    return status === 429 || (status === 403 && isMarked);
  }

  function accessError(response: ResponseInfo, message: string): ApiError {
    const { status, headers, isSignedIn } = response;
    const scope = missingScope(headers, message);
    if (status === 404) {
      return Failures.notFound(isSignedIn);
    }
    if (scope) {
      return Failures.missingPermission(`the ${scope} scope`, { status, scope });
    }
    if (message.includes("insufficient_granular_scope")) {
      const { info } = Failures.missingPermission("", { status });
      return new ApiError({
        ...info,
        message: `${info.message} ${message.replace(/^\w+: /, "")}`,
      });
    }
    if (/not accessible by|insufficient_scope/i.test(message)) {
      const permission = headers["x-accepted-github-permissions"];
      return Failures.missingPermission(permission ? `the permission ${permission}` : "", {
        status,
      });
    }
    return genericError(response, message);
  }

  function missingScope(headers: Record<string, string>, message: string): string | undefined {
    const named = /(?:following scopes: \['|insufficient_scope.*: needs )([\w:]+)/.exec(
      message,
    )?.[1];
    const accepted: string[] = headers["x-accepted-oauth-scopes"]?.match(/[\w:]+/g) ?? [];
    const granted: string[] = headers["x-oauth-scopes"]?.match(/[\w:]+/g) ?? [];
    const isLacking = "x-oauth-scopes" in headers && !accepted.some((one) => granted.includes(one));
    return named ?? (isLacking ? accepted[0] : undefined);
  }

  function genericError({ host, status }: ResponseInfo, message: string): ApiError {
    const hostMessage = message.slice(0, MAX_MESSAGE_LENGTH);
    const text = hostMessage
      ? `${host} said: ${hostMessage}`
      : `${host} refused the request (HTTP ${status}).`;
    const { info } = Failures.refused(text, status);
    return new ApiError({ ...info, nextStep: nextStepFor(status), host, hostMessage });
  }

  function nextStepFor(status: number): string {
    return status === 403 ? "Check that your account is allowed to do this." : "";
  }

  /** Joins GitHub's `message` and `errors`, or GitLab's `message`, `error` and their details. */
  function extractMessage(body: string): string {
    let parsed: unknown;
    try {
      parsed = JSON.parse(body);
    } catch {
      return "";
    }
    if (!Shape.isObject(parsed)) {
      return "";
    }
    const details = Array.isArray(parsed.errors) ? parsed.errors.map(detailOf) : [];
    const scopes = Shape.text(parsed.scope) && `needs ${parsed.scope}`;
    const parts = [
      parsed.message,
      parsed.error,
      parsed.error_description,
      scopes,
      details.join("; "),
    ];
    return parts.filter((part) => part && Shape.text(part)).join(": ");
  }

  function detailOf(detail: unknown): string {
    if (!Shape.isObject(detail)) {
      return String(detail);
    }
    return String(detail.message ?? `${detail.field ?? detail.resource} is ${detail.code}`);
  }
}
