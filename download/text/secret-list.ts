/**
 * Lists the secrets and credential files that were found, each with a checkbox that includes it.
 * It never shows a secret's value, since the user may be sharing their screen.
 */
namespace Gangway {
  interface Finding {
    /** Identifies the finding from one refresh to the next. */
    key: object;
    where: string;
    kind: string;
    isIncluded: boolean;
    set(isIncluded: boolean): void;
  }

  export class SecretList {
    private static readonly ROWS_AT_ONCE = 100;

    readonly element: HTMLElement;

    private readonly summary = Dom.el("p");
    private readonly list = Dom.el("ul", { class: "secret-list", "aria-label": "Secrets" });
    private readonly more = Views.button("Show more", () => this.showMore(), "gw-small");
    private rows = new Map<object, HTMLElement>();
    private maxRows = SecretList.ROWS_AT_ONCE;

    constructor(
      private readonly job: TextJob,
      private readonly onChange: () => void,
    ) {
      this.element = Views.notice("warning", this.summary, this.list, this.more);
      // A live region would read the whole list aloud at each change.
      this.element.role = null;
      this.summary.role = "status";
    }

    get isEmpty(): boolean {
      return this.rows.size === 0;
    }

    refresh(): void {
      const findings = this.findings();
      const included = findings.filter(({ isIncluded }) => isIncluded).length;
      const found = `Found ${Format.count(findings.length, "possible secret")}.`;
      const state =
        included > 0
          ? `The text includes ${included.toLocaleString("en")} that you ticked.`
          : "None of them is in the text: each is replaced with a mark, or its file is left out.";
      if (!this.summary.textContent?.startsWith(`${found} ${state}`)) {
        Dom.fill(this.summary, Dom.el("strong", {}, found), ` ${state}`);
      }
      this.showRows(findings.slice(0, this.maxRows));
      this.more.hidden = findings.length <= this.maxRows;
      this.element.hidden = this.isEmpty;
    }

    private showMore(): void {
      this.maxRows += SecretList.ROWS_AT_ONCE;
      this.refresh();
    }

    /** Rows that stay are left in place, so that they keep the focus. */
    private showRows(findings: Finding[]): void {
      const previous = this.rows;
      this.rows = new Map(findings.map((one) => [one.key, previous.get(one.key) ?? this.row(one)]));
      for (const [key, row] of previous) {
        if (!this.rows.has(key)) {
          row.remove();
        }
      }
      for (const [index, row] of [...this.rows.values()].entries()) {
        if (this.list.children[index] !== row) {
          this.list.insertBefore(row, this.list.children[index] ?? null);
        }
        Object.assign(row.querySelector("input") ?? {}, { checked: findings[index]?.isIncluded });
      }
    }

    private row({ where, kind, set }: Finding): HTMLElement {
      const onchange = () => {
        set(box.checked);
        this.onChange();
      };
      const label = `Include anyway: ${where}, ${kind}`;
      const box = Dom.el("input", { type: "checkbox", "aria-label": label, onchange });
      return Dom.el(
        "li",
        {},
        Dom.el(
          "span",
          { class: "grow" },
          Dom.el("span", {}, where),
          " ",
          Dom.el("span", { class: "gw-muted" }, kind),
        ),
        Dom.el("label", { class: "small" }, box, "Include anyway"),
      );
    }

    private findings(): Finding[] {
      const { title, description, items, selection } = this.job;
      const inContent = (name: string, content?: TextContent.Content): Finding[] =>
        content?.secrets.map((secret) => ({
          key: secret,
          where: `${name}, ${secret.location}`,
          kind: secret.kind,
          isIncluded: secret.isIncluded,
          set: (isIncluded) => TextContent.setSecretsIncluded(content, [secret], isIncluded),
        })) ?? [];
      const inItem = (item: TextItems.Item): Finding[] => {
        const where = item.kind === "diff" ? `${item.path} (diff)` : item.path;
        const isIncluded = TextItems.isIncluded(item);
        if (item.reason !== TextRules.CREDENTIALS) {
          return isIncluded ? inContent(where, item.content) : [];
        }
        const set = (isTicked: boolean) => selection.tickFile(item, isTicked);
        return [{ key: item, where, kind: item.reason, isIncluded, set }];
      };
      return [
        ...inContent("Title", title),
        ...inContent("Description", description),
        ...items.flatMap(inItem),
      ];
    }
  }
}
