// What every API route has in common: tokens, scopes, rate limits and ETags.
import { createHash } from "node:crypto";
import { Reply, refusal } from "./replies.mjs";
import { ENTERPRISE } from "./world.mjs";

const HOUR_MS = 3_600_000;

/** The sender's current quota. A test may change the returned object. */
export function quotaOf(world, { host = "github.com", user, resource = "core" } = {}) {
  const usual = resource === "search" ? [10, 30] : [60, 5000];
  const limit = usual[user ? 1 : 0];
  const fresh = () => ({ limit, remaining: limit, resetAt: Date.now() + HOUR_MS });
  const quota = world.topic(`quota ${host} ${user?.login} ${resource}`, fresh);
  return quota.resetAt <= Date.now() ? Object.assign(quota, fresh()) : quota;
}

export async function withApiRules(request, handle) {
  const { world, host, user, headers, path, service } = request;
  if (/^(bearer|token) /i.test(headers.authorization ?? "") && !user) {
    return refusal(401, "Bad credentials");
  }
  const isGitHub = service === "github-api";
  const resource = (isGitHub && /^\/(search|graphql)/.exec(path)?.[1]) || "core";
  const quota = quotaOf(world, { host, user, resource });
  const isMetered = host !== ENTERPRISE && path !== "/rate_limit";
  const isSpent = isMetered && quota.remaining === 0;
  const reply = isSpent ? limitReply(request, resource, quota) : withEtag(request, await handle());
  if (isMetered && !isSpent && !(reply.status === 304 && user)) {
    quota.remaining = Math.max(quota.remaining - (request.points ?? 1), 0);
  }
  const common = {
    ...(host !== ENTERPRISE &&
      limitHeaders(isGitHub ? "x-ratelimit" : "ratelimit", quota, resource)),
    ...(isGitHub && tokenHeaders(user)),
  };
  reply.headers = { ...common, ...reply.headers };
  return reply;
}

function limitReply({ service }, resource, quota) {
  if (service === "gitlab-api") {
    return new Reply(429, "Retry later", {
      "retry-after": Math.ceil((quota.resetAt - Date.now()) / 1000),
    });
  }
  const message = "API rate limit exceeded.";
  return resource === "graphql"
    ? new Reply(200, { errors: [{ type: "RATE_LIMITED", message }] })
    : refusal(403, message);
}

function limitHeaders(prefix, { limit, remaining, resetAt }, resource) {
  const figures = { limit, remaining, reset: Math.ceil(resetAt / 1000), resource };
  return Object.fromEntries(
    Object.entries(figures).map(([name, value]) => [`${prefix}-${name}`, value]),
  );
}

function tokenHeaders(user) {
  const expiry = user?.expiresAt && new Date(user.expiresAt).toISOString();
  return {
    "cache-control": "private, max-age=60",
    ...(user?.scopes && { "x-oauth-scopes": user.scopes.join(", ") }),
    ...(expiry && {
      "github-authentication-token-expiration": `${expiry.slice(0, 19).replace("T", " ")} UTC`,
    }),
  };
}

function withEtag({ method, headers }, reply) {
  if (method !== "GET" || reply.status !== 200 || !reply.isJson) {
    return reply;
  }
  reply.headers.etag ??= `"${createHash("sha1").update(JSON.stringify(reply.body)).digest("hex")}"`;
  return headers["if-none-match"] === reply.headers.etag
    ? new Reply(304, "", reply.headers)
    : reply;
}
