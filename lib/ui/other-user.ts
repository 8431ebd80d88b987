/** Writes are made as the token's user, who need not be the one signed in to the page. */
namespace Gangway.OtherUser {
  /** `what` is the subject of "is sent as", such as "The review". */
  export function warning(what: string, login: string, viewer?: string): HTMLElement | undefined {
    if (!viewer || viewer.toLowerCase() === login.toLowerCase()) {
      return undefined;
    }
    const text = `${what} is sent as ${login}, whose token Gangway has. The page is signed in as ${viewer}.`;
    return Views.notice("warning", text);
  }
}
