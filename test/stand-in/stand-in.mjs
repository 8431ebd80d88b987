import { once } from "node:events";
import { createServer } from "node:http";
import { createSecureServer } from "node:http2";
import { text } from "node:stream/consumers";
import { withApiRules } from "./api-rules.mjs";
import { selfSignedPem } from "./certificate.mjs";
import { withGitLabConventions } from "./gitlab-conventions.mjs";
import { answerGraphQl } from "./graphql.mjs";
import { completeReply, requestProblems } from "./openapi.mjs";
import { html, notFound, Reply } from "./replies.mjs";
import { findRoute, graphQlRoot, serviceOf } from "./routing.mjs";
import { proxyReply, siteUserOf } from "./site-sessions.mjs";
import { drop, Wire } from "./wire.mjs";
import { PLAIN_HTTP_GITLAB, World } from "./world.mjs";

/** One server on loopback that answers for every host name. It shares no code with the product. */
export class StandIn {
  world = new World();
  wire = new Wire();
  /** Every request, in the order it came. */
  requests = [];
  /** Where a request or a reply departed from GitHub's specifications, or a handler threw. */
  violations = [];
  #faults = [];
  #sockets = new Set();
  #server;
  #plainServer = createServer();

  /** Benchmarks turn `checksSpecification` off, since checking takes time. */
  static async start({ checksSpecification = true } = {}) {
    const standIn = Object.assign(new StandIn(), { checksSpecification });
    await standIn.#listen();
    return standIn;
  }

  get port() {
    return this.#server.address().port;
  }

  get plainPort() {
    return this.#plainServer.address().port;
  }

  get apiRequests() {
    return this.requests.filter(({ service }) => service.endsWith("-api"));
  }

  /**
   * Applies a fault from faults.mjs to the next `times` requests that `match`, which is a function
   * or a pattern for "METHOD address". Returns a function that removes the fault.
   */
  fail(match, fault, times = Infinity) {
    const test = match.test ? ({ method, url }) => match.test(`${method} ${url}`) : match;
    const entry = { test, fault, times };
    this.#faults.push(entry);
    return () => {
      entry.times = 0;
      fault.release?.();
    };
  }

  reset() {
    for (const { fault } of this.#faults.splice(0)) {
      fault.release?.();
    }
    this.requests = [];
    this.violations = [];
    this.wire = new Wire();
    this.world.reset();
  }

  stop() {
    for (const socket of this.#sockets) {
      socket.destroy();
    }
    this.#server.close();
    this.#plainServer.close();
    this.world.remove();
  }

  async #listen() {
    const pem = selfSignedPem();
    this.#server = createSecureServer({
      key: pem,
      cert: pem,
      allowHTTP1: true,
      maxSessionMemory: 500,
    });
    for (const server of [this.#server, this.#plainServer]) {
      server.on("connection", (socket) => this.#sockets.add(socket));
      server.on("request", (incoming, response) => {
        // The browser closes requests that it no longer needs.
        this.#serve(incoming, response).catch(() => drop(response));
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
    }
  }

  async #serve(incoming, response) {
    const request = await this.#read(incoming);
    if (!isBrowserBackgroundRequest(request)) {
      this.requests.push(request);
    }
    response.once("close", () => Object.assign(request, { isClosed: true }));
    const entry = this.#faults.find(({ test, times }) => times > 0 && test(request));
    const fault = entry?.fault ?? {};
    if (entry) {
      entry.times -= 1;
    }
    await fault.until;
    const { protocol, hostname } = request.url;
    const isWrongPort = (protocol === "http:") !== (hostname === PLAIN_HTTP_GITLAB);
    if (fault.drop || isWrongPort) {
      return drop(response);
    }
    const reply = fault.reply ?? proxyReply(request) ?? (await this.#answer(request));
    request.status = reply.status;
    await fault.beforeReply;
    await this.wire.send(response, reply, fault.dropAfterBytes);
  }

  async #read(incoming) {
    const { method, headers } = incoming;
    const url = new URL(
      `${incoming.socket.encrypted ? "https" : "http"}://${headers[":authority"] ?? headers.host}${incoming.url}`,
    );
    const { service, host, path } = serviceOf(url);
    const sent = await text(incoming);
    const isJson = sent && /json/.test(headers["content-type"] ?? "");
    const named = path.replace(/^\/repositories\/(\d+)/, (whole, id) => {
      const repository = this.world.repositories[id - 1];
      return repository ? `/repos/${repository.fullName}` : whole;
    });
    const siteUser = siteUserOf(this.world, host, headers);
    const token = /^(?:bearer|token) (.*)/i.exec(headers.authorization)?.[1];
    // GitHub's API ignores the cookie, and GitLab's takes it for reads alone.
    const takesCookie = service === "gitlab-api" && method === "GET" && !token;
    if (siteUser && service.endsWith("-api") && !takesCookie) {
      this.violations.push(`${method} ${url}: the site's cookie went with it`);
    }
    return {
      siteUser,
      ...{ method, url, headers, service, host, path, world: this.world },
      ...findRoute(service, method === "HEAD" ? "GET" : method, named),
      query: Object.fromEntries(url.searchParams),
      body: isJson ? JSON.parse(sent) : sent || undefined,
      user: takesCookie ? siteUser : this.world.findUser(host, token),
    };
  }

  #answer(request) {
    if (request.service === "elsewhere") {
      return html(
        `<!doctype html><title>${request.host}</title><h1>Stand-in for ${request.host}</h1>`,
      );
    }
    const handle = () => this.#handle(request);
    return request.service.endsWith("-api") ? withApiRules(request, handle) : handle();
  }

  async #handle(request) {
    const { service, path, handler, route, method, url } = request;
    const report = (problem) => this.violations.push(`${method} ${url}: ${problem}`);
    const isGitHubApi = service === "github-api";
    try {
      if (isGitHubApi && path === "/graphql") {
        return Reply.from(await answerGraphQl(request, graphQlRoot, report));
      }
      if (!handler && service.endsWith("-api")) {
        report("the stand-in has no such route");
      }
      const reply = Reply.from(handler ? await handler(request) : notFound());
      if (isGitHubApi && handler && this.checksSpecification) {
        requestProblems(request).forEach(report);
        const problems =
          reply.status < 300 ? completeReply(route, reply, request.world.nullsFromDepth) : [];
        problems.filter(() => !reply.offSpec).forEach(report);
      }
      return service === "gitlab-api" ? withGitLabConventions(request, reply) : reply;
    } catch (error) {
      if (!(error instanceof Reply)) {
        report(error.stack);
      }
      return error instanceof Reply ? error : new Reply(500, "The stand-in failed.");
    }
  }
}

/**
 * A browser contacts its vendor's servers at unpredictable times. Tests must not count those
 * requests.
 */
function isBrowserBackgroundRequest({ url, headers }) {
  const isMaker = /(google\w*|gstatic|gvt\d|mozilla|firefox)\.(com|net|org)$/.test(url.hostname);
  return isMaker && headers["sec-fetch-mode"] !== "navigate";
}
