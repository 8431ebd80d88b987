/** The states of runs and deployments in words and icons. GitHub's list of them is open. */
namespace Gangway.ActionStates {
  const MARKS: Record<string, StateMark> = {
    success: ["check-circle-fill", "success", "Succeeded"],
    failure: ["x-circle-fill", "danger", "Failed"],
    error: ["x-circle-fill", "danger", "Failed"],
    startup_failure: ["x-circle-fill", "danger", "Failed to start"],
    timed_out: ["x-circle-fill", "danger", "Timed out"],
    cancelled: ["stop", "muted", "Cancelled"],
    skipped: ["skip", "muted", "Skipped"],
    action_required: ["alert", "attention", "Needs approval"],
    in_progress: ["play", "attention", "In progress"],
    waiting: ["clock", "attention", "Waiting"],
    queued: ["dot-fill", "attention", "Queued"],
    requested: ["dot-fill", "attention", "Queued"],
    pending: ["dot-fill", "attention", "Pending"],
  };

  export function markOf(state: string): StateMark {
    const words = state.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
    return MARKS[state] ?? ["circle", "muted", words];
  }
}
