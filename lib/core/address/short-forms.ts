/** Turns what isn't a web address into one: `owner/repo`, degit's forms, and SSH addresses. */
namespace Gangway.ShortForms {
  const WEB = /^(git\+)?https?:\/\//i;
  const CLONE = /^((?:git\+)?ssh:\/\/|git:\/\/)?(?:[^\s@/]+@)?([\w.-]+)(:\d+(?=\/))?([:/])(.*)$/i;
  const PREFIXED = /^(github|gitlab|gh):(.+)$/i;
  const SHORTHAND = /^([\w-]+(?:\/[\w.-]+)+)(?:([#@!])(\S+))?\/?$/;
  /** As in `y/n/a`, which is prose. */
  const ONLY_LETTERS = /^\w(\/\w)+$/;
  /** An address that was copied without its host, and not a folder. */
  const SITE_ROUTE = /^((tree|blob)\/.|(pull|issues)\/\d+(\/|$)|commit\/[\da-f]{7,}$)/;
  /** What people call a second key's host in their SSH configuration. */
  const PUBLIC_ALIAS = /^(?:[\w-]+[-_])?(github|gitlab)(?:\.com)?(?:[-_][\w-]+)?$/;

  export function toWebAddress(address: string, addedHosts: Host[]): string | null {
    if (WEB.test(address)) {
      return asClone(address.replace(/^git\+/i, ""), /^git\+/i.test(address));
    }
    const [, prefix = "", name = address] = PREFIXED.exec(address) ?? [];
    const [, project, mark, suffix = ""] = SHORTHAND.exec(name) ?? [];
    if (project) {
      const isGitLab = mark === "!" || prefix.toLowerCase() === "gitlab";
      return expand(isGitLab ? "gitlab" : "github", project, mark, suffix);
    }
    const [, scheme, hostname = "", port = "", separator, path] = CLONE.exec(address) ?? [];
    if (!path) {
      return null;
    }
    if (!scheme && separator === "/") {
      return `https://${hostname}${port}/${path}`;
    }
    return asClone(`${rootOfSshHost(hostname.toLowerCase(), addedHosts)}/${path}`, true);
  }

  /** An SSH address says nothing of the web server's port or sub-path. */
  function rootOfSshHost(name: string, addedHosts: Host[]): string {
    const nameOf = ({ host }: Host) => host.replace(/:\d+$/, "");
    const server =
      addedHosts.find((one) => nameOf(one) === name) ??
      addedHosts.find((one) => nameOf(one) === name.replace(/(?<=\.[a-z]+)[-_][\w-]+$/, ""));
    const provider = PUBLIC_ALIAS.exec(name)?.[1];
    return server ? Places.root(server) : `https://${provider ? `${provider}.com` : name}`;
  }

  function expand(provider: Provider, project: string, mark: string | undefined, suffix: string) {
    const [owner, repo, ...folder] = project.split("/");
    if (provider === "github" && SITE_ROUTE.test(folder.join("/"))) {
      return `https://github.com/${project}${mark ?? ""}${suffix}`;
    }
    if (provider === "github" && folder.length > 0) {
      const tree = `tree/${Encoding.component(suffix || "HEAD")}/${folder.join("/")}`;
      return ONLY_LETTERS.test(project) ? null : `https://github.com/${owner}/${repo}/${tree}`;
    }
    const home = `https://${provider}.com/${project}`;
    if (mark === "!") {
      return `${home}/-/merge_requests/${suffix}`;
    }
    // `owner/repo#12` may be an issue or a pull request, so it names the repository alone.
    const namesRef = mark === "@" || (mark === "#" && !/^\d+$/.test(suffix));
    return namesRef ? asClone(`${home}#${suffix}`, true) : home;
  }

  /** In a clone address the fragment is a ref, which `fromUrl` knows by the `.git` before it. */
  function asClone(address: string, isClone: boolean): string {
    return isClone ? address.replace(/(\.git)?\/?#/, ".git#") : address;
  }
}
