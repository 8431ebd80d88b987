/** Where repositories are on this computer. */
namespace Gangway.Checkouts {
  /** The folder with forward slashes and no final one, or `null` if there is no checkout. */
  export function folder(repository: Repository, settings: Settings.Values): string | null {
    const pattern = settings.checkouts[Places.key(repository)]?.folder ?? settings.checkoutPattern;
    const filled = clean(pattern).replace(
      /\{(host|owner|repo)\}/g,
      (_, name: "host" | "owner" | "repo") => repository[name],
    );
    return filled || null;
  }

  /** Windows' "Copy as path" adds quotes. */
  export function clean(path: string): string {
    return path
      .replaceAll("\\", "/")
      .trim()
      .replace(/^(["'])(.*)\1$/, "$2")
      .replace(/\/+$/, "");
  }

  export function templateValues(path: string): Template.Values {
    const encoded = Encoding.segments(path).replace(/^([a-z])%3A/i, "/$1:");
    return { checkout: encoded, folder: path, folder_name: path.split("/").at(-1) };
  }
}
