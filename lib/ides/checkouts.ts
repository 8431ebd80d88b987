/** Where repositories are checked out: on this computer, in WSL, or over SSH. */
namespace Gangway.Checkouts {
  export interface Checkout {
    kind: CheckoutKind;
    /** On its own machine, with forward slashes and no final one. */
    path: string;
    distro?: string;
    remote?: { user?: string; host: string; port?: string };
  }

  const WSL = /^\/\/wsl(?:\$|\.localhost)\/([^/]+)(\/.*)$/i;
  const SSH_URL = /^ssh:\/\/(?:([\w.-]+)@)?([\w.-]+)(?::(\d+))?(\/.*)$/i;
  /** One letter before the colon is a drive. */
  const SCP = /^(?:([\w.-]+)@|(?![a-z]:))([\w.-]+):(\/(?!\/).*)$/i;

  export function of(repository: Repository, settings: Settings.Values): Checkout | undefined {
    const own = settings.checkouts[Places.key(repository)]?.folder;
    const pattern =
      own ?? (isInScope(repository, settings.checkoutScope) ? settings.checkoutPattern : "");
    const filled = pattern.replace(
      /\{(host|owner|repo)\}/g,
      (_, name: "host" | "owner" | "repo") => repository[name],
    );
    return read(filled);
  }

  /** Gives nothing for text that is no whole path. */
  export function read(text: string): Checkout | undefined {
    const path = clean(text);
    const [, distro, inWsl] = WSL.exec(path) ?? [];
    if (inWsl) {
      return { kind: "wsl", path: inWsl, distro };
    }
    const [, user, host, ...rest] = SSH_URL.exec(path) ?? SCP.exec(path) ?? [];
    if (host) {
      return { kind: "ssh", path: rest.pop() ?? "", remote: { user, host, port: rest[0] } };
    }
    if (path.startsWith("/")) {
      return { kind: path.startsWith("//") ? "share" : "posix", path };
    }
    return /^[a-z]:(\/|$)/i.test(path) ? { kind: "drive", path } : undefined;
  }

  /** Windows' "Copy as path" adds quotes. */
  export function clean(path: string): string {
    return path
      .replaceAll("\\", "/")
      .trim()
      .replace(/^(["'])(.*)\1$/, "$2")
      .replace(/\/+$/, "");
  }

  /** Owners, groups and hosts as they were typed, without scheme or stray marks. */
  export function scopeEntries(text: string): string[] {
    const entries = text.toLowerCase().match(/[^\s,;"']+/g) ?? [];
    return entries.map((entry) => entry.replace(/^(https?:\/\/(www\.)?|@)|\/\*?$/g, ""));
  }

  export function templateValues({ path, distro, remote }: Checkout): Template.Values {
    const encoded = Encoding.segments(path);
    const { user, host, port } = remote ?? {};
    const parameters = Object.entries({ h: host, u: user, p: port }).filter(([, value]) => value);
    return {
      checkout: encoded.replace(/^([a-z])%3A/i, "/$1:"),
      checkout_from_drive: encoded,
      folder: path,
      folder_name: path.split("/").at(-1),
      distro,
      ssh_authority: `${user ? `${user}@` : ""}${host}${port ? `:${port}` : ""}`,
      ssh_query: parameters.map((pair) => pair.join("=")).join("&"),
    };
  }

  function isInScope(repository: Repository, scope: string): boolean {
    const project = Places.project(repository);
    const names = [
      project,
      `${repository.host}/${project}`,
      `${repository.host}${Places.subPath(repository)}/${project}`,
    ];
    const entries = scopeEntries(scope);
    const isNamed = (entry: string) =>
      names.some((name) => `${name}/`.toLowerCase().startsWith(`${entry}/`));
    return entries.length === 0 || entries.some(isNamed);
  }
}
