declare namespace Gangway {
  /** How the popup's lists show a state. */
  type StateMark = [
    icon: Dom.IconName,
    tone: "success" | "danger" | "attention" | "done" | "muted",
    label: string,
  ];
}
