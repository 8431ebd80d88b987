/** The titles, warnings and errors that are the same for the changes on every site. */
namespace Gangway.ChangeLists {
  export function splitCommitMessage(message: string): Pick<Changes.List, "title" | "description"> {
    const [title = "", ...rest] = message.split("\n");
    return { title, description: rest.join("\n").trim() };
  }

  /** Without `total`, the list has only reached the site's limit, and may still be complete. */
  export function describeTruncation({ host }: Host, listed: number, total?: string): string {
    const count = listed.toLocaleString("en");
    return total
      ? `${host} listed only ${count} of the ${total} changed files.`
      : `${host} listed ${count} changed files, and there may be more. It limits the length of this list.`;
  }

  export function headMovedError(): ApiError {
    return Failures.refused("A commit was pushed while the changed files were being listed.");
  }
}
