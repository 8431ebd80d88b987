import { createHash, randomUUID } from "node:crypto";
import { markup } from "../pages/markup.mjs";
import { html, notFound, Reply, refusal } from "../replies.mjs";

/** The one registered app. Tests change its properties. */
export const oauthAppOf = (world) =>
  world.topic("oauth app", () => ({
    clientId: "Iv1.standin",
    clientSecret: "stand-in-secret",
    tokenPrefix: "gho_",
    /** Seconds that a token lasts; `undefined` for ever. */
    expiresIn: undefined,
    userDetails: {},
    device: { interval: 0.05, expiresIn: 900, state: "authorization_pending" },
    codes: new Map(),
  }));

const randomToken = (prefix) => prefix + randomUUID().replaceAll("-", "");

function issue({ world, host }, { byDevice }) {
  const { tokenPrefix, expiresIn, userDetails } = oauthAppOf(world);
  const expiring = expiresIn && {
    expiresAt: Date.now() + expiresIn * 1000,
    refreshToken: randomToken("ghr_"),
  };
  const scopes = tokenPrefix === "ghu_" && { scopes: null };
  const user = world.addUser({
    host,
    token: randomToken(tokenPrefix),
    byDevice,
    ...expiring,
    ...scopes,
    ...userDetails,
  });
  return { access_token: user.token, refresh_token: user.refreshToken, expires_in: expiresIn };
}

function deviceCode({ world, host, body }) {
  const { clientId, device } = oauthAppOf(world);
  if (body.client_id !== clientId) {
    throw notFound();
  }
  if (device.state === "device_flow_disabled") {
    return { error: device.state };
  }
  return {
    device_code: "device-code",
    user_code: "WDJB-MJHT",
    verification_uri: `https://${host}/login/device`,
    expires_in: device.expiresIn,
    interval: device.interval,
  };
}

function exchangeDeviceCode(request) {
  const { device } = oauthAppOf(request.world);
  if (request.body.device_code !== "device-code") {
    return { error: "incorrect_device_code" };
  }
  return device.state === "approved" ? issue(request, { byDevice: true }) : { error: device.state };
}

function exchangeRefreshToken(request) {
  const { world, body } = request;
  const user = world.users.find((one) => one.refreshToken === body.refresh_token);
  if (!user) {
    return { error: "bad_refresh_token" };
  }
  if (!user.byDevice && body.client_secret !== oauthAppOf(world).clientSecret) {
    return { error: "incorrect_client_credentials" };
  }
  Object.assign(user, { revoked: true, refreshToken: undefined });
  return issue(request, user);
}

function exchangeCode(request) {
  const { codes, clientSecret } = oauthAppOf(request.world);
  const { code, code_verifier, client_secret } = request.body;
  const challenge = codes.get(code);
  codes.delete(code);
  if (client_secret !== clientSecret) {
    return { error: "incorrect_client_credentials" };
  }
  const isProven = challenge === createHash("sha256").update(code_verifier).digest("base64url");
  return isProven ? issue(request, { byDevice: false }) : { error: "bad_verification_code" };
}

function accessToken(request) {
  const exchanges = {
    "urn:ietf:params:oauth:grant-type:device_code": exchangeDeviceCode,
    refresh_token: exchangeRefreshToken,
  };
  const answer = (exchanges[request.body.grant_type] ?? exchangeCode)(request);
  return request.headers.accept === "application/json"
    ? answer
    : new Reply(200, String(new URLSearchParams(answer)));
}

function authorizePage({ world, query }) {
  const { clientId, codes } = oauthAppOf(world);
  if (query.client_id !== clientId || query.code_challenge_method !== "S256") {
    throw notFound();
  }
  const code = randomUUID();
  codes.set(code, query.code_challenge);
  const back = (answer) =>
    `${query.redirect_uri}?${new URLSearchParams({ state: query.state, ...answer })}`;
  return html(markup`<!doctype html><title>Authorize</title>
    <a href="${back({ code })}">Authorize</a> <a href="${back({ error: "access_denied" })}">Decline</a>`);
}

function enterCodePage({ world }) {
  oauthAppOf(world).device.state = "approved";
  return html("<!doctype html><title>Device activation</title><h1>The device is connected.</h1>");
}

function tokenOwner({ world, host, headers, body }) {
  const { clientId, clientSecret } = oauthAppOf(world);
  if (headers.authorization !== `Basic ${btoa(`${clientId}:${clientSecret}`)}`) {
    throw refusal(401, "Bad credentials");
  }
  const user = world.findUser(host, body.access_token);
  if (!user) {
    throw notFound();
  }
  return user;
}

function revoke(users) {
  for (const user of users) {
    user.revoked = true;
  }
  return new Reply(204);
}

export const routes = {
  "github-web": {
    "POST /login/device/code": deviceCode,
    "GET /login/device": enterCodePage,
    "GET /login/oauth/authorize": authorizePage,
    "POST /login/oauth/access_token": accessToken,
  },
  "github-api": {
    "POST /applications/{client_id}/token": (request) => ({ token: tokenOwner(request).token }),
    "PATCH /applications/{client_id}/token": (request) => {
      const user = Object.assign(tokenOwner(request), { token: randomToken("gho_") });
      return { token: user.token };
    },
    "DELETE /applications/{client_id}/token": (request) => revoke([tokenOwner(request)]),
    "DELETE /applications/{client_id}/grant": (request) => {
      const { login } = tokenOwner(request);
      return revoke(request.world.users.filter((user) => user.login === login));
    },
  },
};
