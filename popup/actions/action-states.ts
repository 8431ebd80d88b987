/** The states of runs and deployments in words and icons. GitHub's list of them is open. */
namespace Gangway.ActionStates {
  const MARKS: Record<string, Marks.Mark> = {
    success: { icon: "check-circle-fill", tone: "success", label: "Succeeded" },
    failure: { icon: "x-circle-fill", tone: "danger", label: "Failed" },
    error: { icon: "x-circle-fill", tone: "danger", label: "Failed" },
    startup_failure: { icon: "x-circle-fill", tone: "danger", label: "Failed to start" },
    timed_out: { icon: "x-circle-fill", tone: "danger", label: "Timed out" },
    cancelled: { icon: "stop", tone: "muted", label: "Cancelled" },
    skipped: { icon: "skip", tone: "muted", label: "Skipped" },
    action_required: { icon: "alert", tone: "attention", label: "Needs approval" },
    in_progress: { icon: "play", tone: "attention", label: "In progress" },
    waiting: { icon: "clock", tone: "attention", label: "Waiting" },
    queued: { icon: "dot-fill", tone: "attention", label: "Queued" },
    requested: { icon: "dot-fill", tone: "attention", label: "Queued" },
    pending: { icon: "dot-fill", tone: "attention", label: "Pending" },
  };

  export function markOf(state: string): Marks.Mark {
    const words = state.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
    return MARKS[state] ?? { icon: "circle", tone: "muted", label: words };
  }
}
