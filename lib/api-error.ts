namespace Gangway {
  /** The one error of API calls. `facts` is plain data, fit to store and to show. */
  export class ApiError extends Error {
    override name = "ApiError";
    readonly kind: Api.FailureKind;

    constructor(readonly facts: Api.FailureFacts) {
      super(facts.message);
      this.kind = facts.kind;
    }

    static is(error: unknown, ...kinds: Api.FailureKind[]): error is ApiError {
      return error instanceof ApiError && kinds.includes(error.kind);
    }

    /** Describes any thrown value. */
    static factsOf(error: unknown): Api.FailureFacts {
      const message = error instanceof Error ? error.message : String(error);
      return error instanceof ApiError ? error.facts : { kind: "refused", message, nextStep: "" };
    }
  }
}
