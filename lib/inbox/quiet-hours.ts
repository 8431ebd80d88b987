/** The daily period in which no desktop alert is shown. */
namespace Gangway.QuietHours {
  /** Includes the start but not the end. An end before the start is on the next day. */
  export function include(moment: Date, settings: Settings.Values): boolean {
    const { inboxQuietHours, inboxQuietFrom: from, inboxQuietUntil: until } = settings;
    const time = clockTime(moment.getHours(), moment.getMinutes());
    const isWithin = from < until ? from <= time && time < until : from <= time || time < until;
    return inboxQuietHours && isWithin;
  }

  export function clockTime(hours: number, minutes: number): string {
    return [hours, minutes].map((part) => String(part).padStart(2, "0")).join(":");
  }
}
