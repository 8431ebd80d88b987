// Primer React's components, as markup.
import { prc } from "./assets.mjs";
import { markup, octicon, raw } from "./markup.mjs";

const attributesOf = (attributes) =>
  Object.entries(attributes).map(([name, value]) => markup` ${name}="${value}"`);

/** A link if it has an `href`. */
function base(classes, { variant = "default", size = "medium", class: more, ...rest }, content) {
  const tag = raw(rest.href ? "a" : "button");
  return markup`<${tag} class="${prc("Button-ButtonBase")} ${classes} ${more}" data-variant="${variant}" data-size="${size}"${attributesOf(rest)}>${content}</${tag}>`;
}

export function button(label, { leading, trailing, ...attributes } = {}) {
  const visual = (icon, place) =>
    icon &&
    markup`<span data-component="${place}" class="${prc("Button-Visual")} ${prc("Button-VisualWrap")}">${icon}</span>`;
  const content = markup`<span data-component="buttonContent" data-align="center" class="${prc("Button-ButtonContent")}">${visual(leading, "leadingVisual")}<span data-component="text" class="${prc("Button-Label")}">${label}</span>${visual(trailing, "trailingVisual")}</span>`;
  return base("", attributes, content);
}

export function iconButton(icon, label, attributes = {}) {
  const all = { "data-component": "IconButton", "aria-label": label, ...attributes };
  return base(prc("Button-IconButton"), all, octicon(icon));
}

export function buttonGroup(...buttons) {
  const items = buttons.map((one) => markup`<div class="${prc("ButtonGroup-Item")}">${one}</div>`);
  return markup`<div data-component="ButtonGroup" class="${prc("ButtonGroup-ButtonGroup")}">${items}</div>`;
}

/** `segments` maps labels to icons. The first is chosen. */
export function segmentedControl(label, segments) {
  const items = Object.entries(segments).map(
    ([name, icon], index) =>
      markup`<li class="${prc("SegmentedControl-Item")}"${index === 0 && raw(" data-selected")}><button aria-label="${name}" aria-pressed="${String(index === 0)}" class="${prc("SegmentedControl-Button")} ${prc("SegmentedControl-IconButton")}"><span class="${prc("SegmentedControl-Content")}">${octicon(icon)}</span></button></li>`,
  );
  return markup`<ul data-component="SegmentedControl" aria-label="${label}" data-size="small" class="${prc("SegmentedControl-SegmentedControl")}">${items}</ul>`;
}

/** Without `actions`, their place is there but hidden. */
export function pageHeader({ title, suffix, actions, description, navigation }) {
  return markup`<div data-component="PageHeader" data-title-size-variant="medium" class="${prc("PageHeader-PageHeader")} flex-items-center page-header">
    <div data-component="TitleArea" class="${prc("PageHeader-TitleArea")}"><div>
      <h1 data-component="PH_Title" class="${prc("PageHeader-Title")} inline-title lh-condensed">${title}</h1>${suffix}</div></div>
    <div data-component="PH_Actions" class="${prc("PageHeader-Actions")} flex-items-center gap-2${!actions && " d-none"}">${actions}</div>
    <div class="${prc("PageHeader-Description")}">${description}</div>
    <div class="${prc("PageHeader-Navigation")}">${navigation}</div></div>`;
}
