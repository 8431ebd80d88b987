namespace Gangway.SettingFields {
  /** Only the targets the user switched; the others follow the catalog. */
  export const ideSwitches = Field.single(Shape.mapOf(Shape.flag), {});
  export const ideOrder = Field.single(Shape.listOf(Shape.text), []);
  export const defaultIde = Field.single(Shape.text, "");
  export const openIn = Field.single(Shape.oneOf("new-tab", "same-tab"), "new-tab");
  export const smartSort = Field.single(Shape.flag, false);
  export const resolveRefs = Field.single(Shape.flag, true);
  export const showOpenButton = Field.single(Shape.flag, true);
  export const jetBrainsProduct = Field.single(Shape.text, "idea");
  export const checkoutPattern = Field.single(Shape.text, "");
  /** By `Places.key`. An empty folder means that the repository isn't checked out. */
  export const checkouts = Field.collection(Shape.object({ folder: Shape.text }));
  export const customIdes = Field.collection(
    Shape.object({ name: Shape.text, template: Shape.text }),
  );
}
