/** The Git commands that fetch the same files as a download, for a POSIX shell. */
namespace Gangway.SparseCheckout {
  export function commands({
    place,
    commit,
    picks,
  }: Pick<DownloadPlan, "place" | "commit" | "picks">) {
    const address = `${Places.root(place)}/${Places.project(place)}.git`;
    const folder = quote(`./${place.repo}`);
    const patterns = picks.filter(Boolean).map((path) => quote(pattern(path)));
    const steps = [
      `git clone --depth 1 --filter=blob:none --no-checkout ${quote(address)} ${folder}`,
      `cd ${folder}`,
      patterns.length > 0 && `git sparse-checkout set --no-cone ${patterns.join(" ")}`,
      `git fetch --depth 1 origin ${quote(commit)}`,
      "git checkout FETCH_HEAD",
    ];
    return steps.filter(Boolean).join(" &&\n");
  }

  /** As in `.gitignore`. A pattern has one line, and a terminal would act on control characters. */
  function pattern(path: string): string {
    const anyByte = (control: string) => "?".repeat(new TextEncoder().encode(control).length);
    return `/${path.replace(/[\\*?[]| $/g, "\\$&").replace(/\p{Cc}/gu, anyByte)}`;
  }

  /** Backslashes stay outside the quotes, inside which fish would read them as escapes. */
  function quote(text: string): string {
    return /^[\w./][\w./:-]*$/.test(text) ? text : `'${text.replace(/['\\]/g, "'\\$&'")}'`;
  }
}
