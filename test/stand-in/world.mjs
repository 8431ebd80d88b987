import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { GitRepository } from "./git-repository.mjs";

export const ENTERPRISE = "github.corp.example";
export const DATA_RESIDENCY = "acme.ghe.com";
export const OWN_GITLAB = "gitlab.corp.example";
/** Its name doesn't say that it is GitHub Enterprise. */
export const NEUTRALLY_NAMED_ENTERPRISE = "code.corp.example";
export const SUB_PATH_GITLAB = "gitlab.tools.example";
export const PLAIN_HTTP_GITLAB = "gitlab.plain.example";

const ROOTS = {
  [SUB_PATH_GITLAB]: `https://${SUB_PATH_GITLAB}/dev/gitlab`,
  [PLAIN_HTTP_GITLAB]: `http://${PLAIN_HTTP_GITLAB}`,
};
export const rootOf = (host) => ROOTS[host] ?? `https://${host}`;
export const subPathOf = (host) => new URL(rootOf(host)).pathname.replace(/\/$/, "");

/** How the web pages look. A test changes `world.site`. */
const DEFAULT_SITE = {
  /** The user that pages are signed in as, if the request has no cookie. */
  login: "",
  /** With `Infinity`, React hydrates only when the page's `hydrate` is called. */
  hydrationDelayMs: 0,
  /** Enterprise servers are likely to have the markup of early 2025. */
  markupYear: 2026,
  hasOverviewPreview: false,
  hasOwnDownload: true,
  hasFileTree: true,
  /** GitHub times out on a query for the checks or conflicts of more pull requests than this. */
  maxSlowRows: 50,
};

/** The stand-in's data. Repositories are kept between tests, and everything else is reset. */
export class World {
  repositories = [];
  users = [];
  site = { ...DEFAULT_SITE };
  /**
   * From this depth on, API replies have null wherever the schema allows it. Top-level fields have
   * depth 1.
   */
  nullsFromDepth = Infinity;
  #topics = new Map();
  #folder = mkdtempSync(path.join(tmpdir(), "gangway-repositories-"));

  /**
   * `branches` and `tags` map names to files, as `GitRepository.commit` takes them. Further
   * properties (`private`, `formerName`, `treeLimit`…) are kept for the routes to read.
   */
  addRepository(fullName, { host = "github.com", branches = {}, tags = {}, ...more } = {}) {
    const id = this.repositories.length + 1;
    const defaultBranch = Object.keys(branches)[0] ?? "main";
    const repository = new GitRepository(path.join(this.#folder, String(id)), defaultBranch);
    const tagRefs = Object.entries(tags).map(([name, files]) => [`refs/tags/${name}`, files]);
    for (const [ref, files] of [...Object.entries(branches), ...tagRefs]) {
      repository.commit(ref, files);
    }
    const [, owner, name] = /^(.*)\/([^/]+)$/.exec(fullName);
    const url = `${rootOf(host)}/${fullName}`;
    Object.assign(repository, { id, host, fullName, owner, name, url, private: false }, more);
    this.repositories.push(repository);
    return repository;
  }

  findRepository(host, fullName) {
    const wanted = fullName.toLowerCase();
    return this.repositories.findLast(
      (one) => one.host === host && [one.fullName.toLowerCase(), String(one.id)].includes(wanted),
    );
  }

  /** `scopes: null` is a token with permissions instead. Set `revoked` or `expiresAt` at any time. */
  addUser({ host = "github.com", login = "octocat", token, ...more } = {}) {
    const isGitLab = host.startsWith("gitlab.");
    const user = {
      host,
      login,
      token: token ?? `${isGitLab ? "glpat-" : "ghp_"}${crypto.randomUUID().replaceAll("-", "")}`,
      scopes: isGitLab ? ["api"] : ["repo", "notifications", "project", "read:org"],
      ...more,
    };
    this.users.push(user);
    return user;
  }

  findUser(host, token) {
    const isValid = (user) => !user.revoked && (user.expiresAt ?? Infinity) > Date.now();
    return this.users.find((user) => user.host === host && user.token === token && isValid(user));
  }

  /** State that one file of routes keeps for itself, made on first use. */
  topic(name, create) {
    if (!this.#topics.has(name)) {
      this.#topics.set(name, create());
    }
    return this.#topics.get(name);
  }

  reset() {
    this.users = [];
    this.nullsFromDepth = Infinity;
    this.site = { ...DEFAULT_SITE };
    this.#topics.clear();
  }

  remove() {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
