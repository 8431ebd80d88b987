namespace Gangway {
  /** These are the browser's limits and choices. Any other exception of its is our mistake. */
  const BROWSER_KINDS: Record<string, Api.FailureKind> = {
    AbortError: "cancelled",
    TimeoutError: "timeout",
    NotAllowedError: "browser",
    NotReadableError: "browser",
    QuotaExceededError: "browser",
    UnknownError: "browser",
  };

  /** Every failure that is to be expected. `info` is plain data, fit to store and to show. */
  export class ApiError extends Error {
    override name = "ApiError";
    readonly kind: Api.FailureKind;

    constructor(readonly info: Api.ErrorInfo) {
      super(info.message);
      this.kind = info.kind;
    }

    static is(error: unknown, ...kinds: Api.FailureKind[]): error is ApiError {
      return error instanceof ApiError && kinds.includes(error.kind);
    }

    /** Describes any thrown value. A programming error is logged, and described as one. */
    static infoOf(error: unknown): Api.ErrorInfo {
      if (error instanceof ApiError) {
        return error.info;
      }
      const kind = error instanceof DOMException ? BROWSER_KINDS[error.name] : undefined;
      const message = error instanceof Error ? error.message : String(error);
      if (kind) {
        return { kind, message, nextStep: "" };
      }
      console.error("Gangway has a bug.", error);
      return {
        kind: "bug",
        message: `Something went wrong in Gangway (${message}).`,
        nextStep: "Try again, and report it if it keeps happening.",
      };
    }

    /** For work whose failure the user can do without. A programming error is still logged. */
    static ignore(error: unknown): undefined {
      ApiError.infoOf(error);
    }
  }
}
