namespace Gangway.Durations {
  const UNITS: [string, number][] = [
    ["d", 86_400],
    ["h", 3600],
    ["m", 60],
    ["s", 1],
  ];

  /** The two largest units, as GitHub writes them: "45s", "3m 5s", "1h 0m". */
  export function describe(milliseconds: number): string {
    let rest = Math.max(Math.floor(milliseconds / 1000), 0);
    const parts: string[] = [];
    for (const [unit, length] of UNITS) {
      if (rest >= length || parts.length > 0 || length === 1) {
        parts.push(`${Math.floor(rest / length)}${unit}`);
      }
      rest %= length;
    }
    return parts.slice(0, 2).join(" ");
  }
}
