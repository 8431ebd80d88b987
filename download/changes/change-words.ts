namespace Gangway.ChangeWords {
  export function ofMessage(message: string): Pick<Changes.List, "title" | "description"> {
    const [title = "", ...rest] = message.split("\n");
    return { title, description: rest.join("\n").trim() };
  }

  /** Without `total`, the list is only as long as the host's limit, and may be whole. */
  export function shortfall({ host }: Host, listed: number, total?: string): string {
    const count = listed.toLocaleString("en");
    return total
      ? `${host} listed only ${count} of the ${total} changed files.`
      : `${host} listed ${count} changed files, and cuts long lists short, so there may be more.`;
  }

  export function movedOn(): ApiError {
    return Failures.refused("A commit was pushed while the changed files were being listed.");
  }
}
