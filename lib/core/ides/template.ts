/** Fills link templates, encoding each value for where it stands in the address. */
namespace Gangway.Template {
  export type Values = Record<string, string | undefined>;

  export const PLACEHOLDER = /\{([^{}]*)\}/g;
  /** Already encoded, or raw by definition. */
  const VERBATIM = ["repo_url", "repo_url_encoded", "project_encoded", "ssh_query"];
  /** Addresses and paths on disk, which are encoded again only as a parameter. */
  const PREPARED = [
    "repo_git_url",
    "page_url",
    "host",
    "server_url",
    "checkout",
    "checkout_from_drive",
    "ssh_authority",
    "repo_ssh_url",
    "clone_url",
    "clone_address",
    "clone_address_or_page",
  ];
  const READ_AS: Record<string, keyof Readings> = {
    ref: "ref",
    branch: "ref",
    path: "path",
    clone_url: "clone",
  };

  export function values(place: Place, facts: PageFacts): Values {
    const { ref, commit, line } = place;
    const repoUrl = RepoUrl.pageUrl(Places.repository(place));
    const isCommit = Places.isAtCommit(place);
    return {
      host: place.host,
      server_url: Places.root(place),
      owner: place.owner,
      repo: place.repo,
      project: Places.project(place),
      project_encoded: Encoding.component(Places.project(place)),
      ref: ref ?? commit ?? facts.defaultBranch,
      branch: isCommit || ref === "HEAD" ? undefined : ref,
      commit: isCommit ? ref : commit,
      path: place.path,
      line: line?.toString(),
      line_from_zero: line ? String(line - 1) : undefined,
      line_end: place.lineEnd?.toString(),
      pr: place.pr?.toString(),
      repo_url: repoUrl,
      repo_url_encoded: Encoding.component(repoUrl),
      repo_git_url: `${repoUrl}.git`,
      page_url: RepoUrl.pageUrl({ ...place, line: undefined }),
    };
  }

  /** Gives `null` when a placeholder has no value. */
  export function fill(template: string, given: Values, reads: Readings = {}): string | null {
    let isComplete = true;
    const url = template.replace(PLACEHOLDER, (_, name: string, offset: number) => {
      const value = Object.hasOwn(given, name) ? given[name] : undefined;
      isComplete &&= value !== undefined;
      const kind = READ_AS[name];
      const { twice = "", plain = "" } = (kind && reads[kind]) ?? {};
      const prepared = [...(value ?? "")].map((mark) =>
        twice.includes(mark) ? Encoding.component(mark) : mark,
      );
      const encoded = encode(name, prepared.join(""), isParameter(template.slice(0, offset)));
      return [...plain].reduce(
        (text, mark) => text.replaceAll(Encoding.component(mark), mark),
        encoded,
      );
    });
    return isComplete ? url : null;
  }

  /** True after `?`, and after `=` in a fragment. */
  export function isParameter(before: string): boolean {
    return /^[^#]*\?[^#]*$|#.*=/.test(before);
  }

  /** False for an address that would run code or read the disk. */
  export function isSafe(url: string): boolean {
    const scheme = URL.parse(url)?.protocol;
    return scheme !== undefined && !isForbiddenScheme(scheme.slice(0, -1));
  }

  export function isForbiddenScheme(scheme: string): boolean {
    return /^(javascript|vbscript|data|file|filesystem|blob|view-source|about|jar|chrome|chrome-extension|moz-extension)$/.test(
      scheme,
    );
  }

  function encode(name: string, value: string, asParameter: boolean): string {
    if (VERBATIM.includes(name)) {
      return value;
    }
    if (asParameter) {
      return Encoding.component(value);
    }
    return PREPARED.includes(name) ? value : Encoding.segments(value);
  }
}
