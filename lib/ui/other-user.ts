/** Writes are made as the token's user, who need not be the one signed in to the page. */
namespace Gangway.OtherUser {
  /** `what` is the subject of "is sent as", such as "The review". */
  export function warning(
    what: string,
    logins: string[],
    viewer?: string,
  ): HTMLElement | undefined {
    const isViewer = (login: string) => login.toLowerCase() === viewer?.toLowerCase();
    if (!viewer || logins.length === 0 || logins.some(isViewer)) {
      return undefined;
    }
    const text = `${what} is sent as ${logins.join(" or ")}, whose token Gangway has. The page is signed in as ${viewer}.`;
    return Views.notice("warning", text);
  }
}
