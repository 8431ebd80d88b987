/** Works out why a host said no. */
namespace Gangway.ErrorParser {
  export interface Evidence {
    host: string;
    /** Where the host's settings pages are. */
    root: string;
    status: number;
    headers: Record<string, string>;
    isSignedIn: boolean;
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

  export function ofResponse(evidence: Evidence, body: string): ApiError {
    return explain(evidence, messageIn(body));
  }

  /** GraphQL reports inside a 200 what REST reports by status. */
  export function ofGraphQl(evidence: Evidence, { type = "", message = "" }: GraphQlError) {
    const status = /rate limit/i.test(message) ? 429 : (STATUS_OF_GRAPHQL_TYPE[type] ?? 422);
    return explain({ ...evidence, status }, message);
  }

  function explain(evidence: Evidence, message: string): ApiError {
    const { host, root, status, headers, isSignedIn } = evidence;
    const sso = headers["x-github-sso"] ?? "";
    if (isRateLimit(evidence, message)) {
      return Failures.rateLimited(host, RateLimits.endOfLimit(headers), isSignedIn);
    }
    if (status === 401) {
      return isSignedIn ? Failures.badToken(host) : Failures.needsAccount(host);
    }
    if (sso.startsWith("required") || /SAML enforcement/i.test(message)) {
      const link = /url=(https:\/\/\S+)/.exec(sso)?.[1];
      return Failures.sso(link ?? `${root}/settings/tokens`);
    }
    if (message.includes("OAuth App access restrictions")) {
      const organisation = /`([\w-]+)`/.exec(message)?.[1];
      const page = evidence.clientId
        ? `connections/applications/${Encoding.component(evidence.clientId)}`
        : "applications";
      const name = organisation ? `The organisation ${organisation}` : "The organisation";
      return Failures.appBlocked(name, `${root}/settings/${page}`);
    }
    if (status === 403 || status === 404) {
      return denial(evidence, message);
    }
    if (status === 409 && /repository is empty/i.test(message)) {
      return Failures.emptyRepository();
    }
    return status >= 500 ? Failures.server(host, status) : refusal(evidence, message);
  }

  function isRateLimit({ status, headers }: Evidence, message: string): boolean {
    const isMarked =
      "retry-after" in headers ||
      /rate limit|abuse detection/i.test(message) ||
      (!message && headers["x-ratelimit-remaining"] === "0");
    return status === 429 || (status === 403 && isMarked);
  }

  function denial(evidence: Evidence, message: string): ApiError {
    const { status, headers, isSignedIn } = evidence;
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
    return refusal(evidence, message);
  }

  function missingScope(headers: Record<string, string>, message: string): string | undefined {
    const named = /(?:following scopes: \['|insufficient_scope.*: needs )([\w:]+)/.exec(
      message,
    )?.[1];
    const accepted: string[] = headers["x-accepted-oauth-scopes"]?.match(/[\w:]+/g) ?? [];
    const held: string[] = headers["x-oauth-scopes"]?.match(/[\w:]+/g) ?? [];
    const isLacking = "x-oauth-scopes" in headers && !accepted.some((one) => held.includes(one));
    return named ?? (isLacking ? accepted[0] : undefined);
  }

  function refusal({ host, status }: Evidence, message: string): ApiError {
    const said = message.slice(0, MAX_MESSAGE_LENGTH);
    const text = said ? `${host} said: ${said}` : `${host} refused the request (HTTP ${status}).`;
    const { info } = Failures.refused(text, status);
    return new ApiError({ ...info, nextStep: nextStepFor(status), host, hostMessage: said });
  }

  function nextStepFor(status: number): string {
    return status === 403 ? "Check that your account may do this." : "";
  }

  /** Joins GitHub's `message` and `errors`, or GitLab's `message`, `error` and their details. */
  function messageIn(body: string): string {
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
