namespace Gangway.Counts {
  export function of(number: number, noun: string): string {
    return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
  }
}
