/** Formats sizes, times and counts for display. */
namespace Gangway.Format {
  const BYTE_UNITS = ["B", "KB", "MB", "GB", "TB"];
  const TIME_UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
    ["year", 365 * 86_400],
    ["month", 30 * 86_400],
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ];

  let relativeTime: Intl.RelativeTimeFormat | undefined;

  /** Three significant digits in steps of 1024, like GitHub's file header. */
  export function bytes(size: number): string {
    let value = size;
    let unit = 0;
    while (value >= 999.5 && unit < BYTE_UNITS.length - 1) {
      value /= 1024;
      unit += 1;
    }
    return `${unit === 0 ? Math.round(value) : Number(value.toPrecision(3))} ${BYTE_UNITS[unit]}`;
  }

  /** "3 hours ago", "in 2 days", "now". */
  export function age(time: string | number, now = Date.now()): string {
    const seconds = (new Date(time).getTime() - now) / 1000;
    const unit = TIME_UNITS.find(([, length]) => Math.abs(seconds) >= length);
    relativeTime ??= new Intl.RelativeTimeFormat("en");
    return unit ? relativeTime.format(Math.trunc(seconds / unit[1]), unit[0]) : "now";
  }

  /** "1 file", "1,200 files". `number` is a whole number. */
  export function count(number: number, noun: string): string {
    // `toLocaleString` would load the browser's locale data, which blocks a page for about 15 ms.
    const digits = String(number).replace(/\B(?=(\d{3})+$)/g, ",");
    return `${digits} ${noun}${number === 1 ? "" : "s"}`;
  }
}
