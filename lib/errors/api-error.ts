namespace Gangway {
  /** The DOM exceptions that can happen in normal use. Any other one is a bug in Gangway. */
  const BROWSER_KINDS: Record<string, Api.FailureKind> = {
    AbortError: "cancelled",
    TimeoutError: "timeout",
    NotAllowedError: "browser",
    NotReadableError: "browser",
    QuotaExceededError: "browser",
    UnknownError: "browser",
  };

  /**
   * Chromium rejects `chrome.*` calls with these messages while it stops the worker or quits. They
   * come in a plain `Error`, so only the text identifies them. See `DispatchForServiceWorker` and
   * `PreRunValidation` in https://chromium.googlesource.com/chromium/src/+/main/extensions/browser/
   */
  const SHUTDOWN_MESSAGES = ["No SW", "No RPH", "The browser is shutting down."];

  /**
   * An expected failure, such as a lost connection or a refused token. `Failures` creates them.
   *
   * `info` is plain data, so it can be stored, sent in a message and shown. Code should test
   * `kind`, never the text. Any other exception is treated as a bug in Gangway.
   */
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
      if (SHUTDOWN_MESSAGES.includes(message)) {
        return { kind: "interrupted", message: "The browser stopped Gangway.", nextStep: "" };
      }
      console.error("Gangway has a bug.", error);
      return {
        kind: "bug",
        message: `Something went wrong in Gangway (${message}).`,
        nextStep: "Try again, and report it if it keeps happening.",
      };
    }

    /** Use as `.catch(ApiError.ignore)` for optional work. A programming error is still logged. */
    static ignore(error: unknown): undefined {
      ApiError.infoOf(error);
    }
  }
}
