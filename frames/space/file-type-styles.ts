/** How each type of file is shown: by a name and an icon, as well as by the colour in the CSS. */
namespace Gangway.FileTypeStyles {
  const STYLES: Record<Sizes.FileType, { name: string; icon: IconName }> = {
    code: { name: "Code", icon: "code" },
    text: { name: "Documents", icon: "book" },
    data: { name: "Data", icon: "database" },
    image: { name: "Images", icon: "image" },
    media: { name: "Media", icon: "play" },
    font: { name: "Fonts", icon: "typography" },
    binary: { name: "Binaries", icon: "package" },
    other: { name: "Other", icon: "file" },
  };

  export function name(type: Sizes.FileType): string {
    return STYLES[type].name;
  }

  export function icon(type: Sizes.FileType): SVGElement {
    const element = Dom.icon(STYLES[type].icon);
    element.dataset.type = type;
    return element;
  }

  /** Never rounds a small share to 0% or a large one to 100%. */
  export function percent(share: number): string {
    if (share < 0.01) {
      return "<1%";
    }
    return share === 1 ? "100%" : `${Math.min(Math.round(share * 100), 99)}%`;
  }
}
