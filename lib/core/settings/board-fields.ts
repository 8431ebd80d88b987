namespace Gangway.SettingFields {
  /** The Projects board for each host. Only its id, since a title may be private. */
  export const projectBoards = Field.collection(Shape.object({ id: Shape.text }));
}
