/** Explains why some text couldn't be read as a repository's address. */
namespace Gangway.UnknownAddress {
  /** Returns `undefined` if there is no specific reason. */
  export function reason(text: string): string | undefined {
    if (RepoUrl.isTooLong(text)) {
      return "That is over 8 kB, which is too long for an address.";
    }
    return RepoUrl.isGist(text)
      ? "That is a gist. Gangway works with repositories, so use the gist's own page to clone or download it."
      : undefined;
  }
}
