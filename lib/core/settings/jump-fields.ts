namespace Gangway.SettingFields {
  const name = (value: unknown): value is string => Shape.text(value) && /^[\w.:/-]+$/.test(value);

  export const showPalette = Field.single(Shape.flag, true);
  export const showBookmarkButton = Field.single(Shape.flag, true);
  export const keepHistory = Field.single(Shape.flag, true);
  export const searchAsYouType = Field.single(Shape.flag, true);
  /** By `host#id`. Until the host's id is known, that is 0 and the key is `Places.key`. */
  export const bookmarks = Field.collection(
    Shape.object({
      provider: Shape.oneOf("github", "gitlab"),
      host: name,
      owner: name,
      repo: name,
      id: Shape.count,
      label: Shape.text,
      position: Shape.count,
    }),
  );
}
