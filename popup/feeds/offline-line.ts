/** One quiet line in place of an error for each account whose site can't be reached. */
namespace Gangway.OfflineLine {
  /** A list that the popup shows from what it stored earlier. */
  export interface Source {
    failure?: Api.ErrorInfo;
    /** When its site last answered, in milliseconds since 1970. */
    updatedAt?: number;
  }

  export function covers(failure: Api.ErrorInfo | undefined): boolean {
    return failure?.kind === "offline";
  }

  /** Returns nothing if every source was reached. The time is that of the oldest list. */
  export function of(sources: Source[]): HTMLElement | undefined {
    const unreached = sources.filter(({ failure }) => covers(failure));
    if (unreached.length === 0) {
      return undefined;
    }
    const hosts = unreached.map(({ failure }) => failure?.host?.replace(/^api\./, ""));
    const [host, ...others] = new Set(hosts);
    const sites =
      others.length > 0 ? `${host} and ${Format.count(others.length, "other site")}` : host;
    const cause = navigator.onLine ? `Can't reach ${sites}.` : "You are offline.";
    const times = unreached.flatMap(({ updatedAt }) => updatedAt || []);
    const age = times.length > 0 ? ` Last updated ${describeTime(Math.min(...times))}.` : "";
    return Dom.el(
      "p",
      { class: "offline-line", role: "status" },
      Dom.icon("cloud-offline"),
      cause + age,
    );
  }

  function describeTime(time: number): string {
    const date = new Date(time);
    const isToday = date.toDateString() === new Date().toDateString();
    return isToday ? `at ${date.toLocaleTimeString([], { timeStyle: "short" })}` : Format.age(time);
  }
}
