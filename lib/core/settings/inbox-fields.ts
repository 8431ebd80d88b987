namespace Gangway.SettingFields {
  const { single } = Field;
  const { flag, listOf, oneOf, text } = Shape;

  export const inboxPollMinutes = single(oneOf(1, 2, 5, 15, 30, 60), 1);
  export const inboxParticipating = single(flag, false);
  /** What is hidden is stored, so that a reason or type added later is shown. */
  export const inboxHiddenReasons = single(listOf(text), []);
  export const inboxHiddenTypes = single(listOf(text), []);
  /** As typed. `RepositoryPatterns` reads them. */
  export const inboxOnlyRepositories = single(text, "");
  export const inboxHiddenRepositories = single(text, "");
  export const inboxAlerts = single(flag, false);
  export const inboxQuietHours = single(flag, false);
  /** Local time, as `HH:MM`. */
  export const inboxQuietFrom = single(text, "22:00");
  export const inboxQuietUntil = single(text, "08:00");
  export const inboxCountInTitle = single(flag, false);
}
