namespace Gangway.SettingFields {
  /** Self-hosted servers, by host name. Their tokens are never in settings. */
  export const hosts = Field.collection(
    Shape.object({ provider: Shape.oneOf("github", "gitlab") }),
  );
}
