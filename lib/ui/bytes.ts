namespace Gangway.Bytes {
  const UNITS = ["B", "KB", "MB", "GB", "TB"];

  /** Three significant digits in steps of 1024, as GitHub's file header has them. */
  export function format(bytes: number): string {
    let value = bytes;
    let unit = 0;
    while (value >= 999.5 && unit < UNITS.length - 1) {
      value /= 1024;
      unit += 1;
    }
    return `${unit === 0 ? Math.round(value) : Number(value.toPrecision(3))} ${UNITS[unit]}`;
  }
}
