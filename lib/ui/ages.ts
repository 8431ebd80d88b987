namespace Gangway.Ages {
  const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
    ["year", 365 * 86_400],
    ["month", 30 * 86_400],
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ];

  let formatter: Intl.RelativeTimeFormat | undefined;

  /** "3 hours ago", "in 2 days", "now". */
  export function describe(time: string | number, now = Date.now()): string {
    const seconds = (new Date(time).getTime() - now) / 1000;
    const unit = UNITS.find(([, length]) => Math.abs(seconds) >= length);
    formatter ??= new Intl.RelativeTimeFormat("en");
    return unit ? formatter.format(Math.trunc(seconds / unit[1]), unit[0]) : "now";
  }
}
