namespace Gangway {
  /** One host's search. With neither results nor a failure, it is under way. */
  export interface SearchOutcome {
    request: Jump.SearchRequest;
    results?: Jump.Result[];
    failure?: Api.ErrorInfo;
  }

  const PAUSE_MS = 350;

  /** Searches once the typing pauses. Each text has its own outcomes, so none can come too late. */
  export class DebouncedSearch {
    outcomes: SearchOutcome[] = [];
    private readonly answered = new Map<string, Jump.Result[]>();
    private controller = new AbortController();
    private timer = 0;
    private wanted = "";

    constructor(
      private readonly source: Jump.Source,
      private readonly onChange: () => void,
    ) {}

    /** Drops the searches under way, unless they are the same. */
    want(requests: Jump.SearchRequest[]): void {
      const wanted = JSON.stringify(requests);
      if (wanted !== this.wanted) {
        this.wanted = wanted;
        this.start(requests);
      }
    }

    retry(): void {
      this.start(this.outcomes.map(({ request }) => request));
    }

    private start(requests: Jump.SearchRequest[]): void {
      clearTimeout(this.timer);
      this.controller.abort();
      this.controller = new AbortController();
      this.outcomes = requests.map((request) => {
        return { request, results: this.answered.get(JSON.stringify(request)) };
      });
      this.timer = setTimeout(() => {
        for (const outcome of this.outcomes.filter(({ results }) => !results)) {
          this.ask(outcome, this.controller.signal);
        }
      }, PAUSE_MS);
    }

    private async ask(outcome: SearchOutcome, signal: AbortSignal): Promise<void> {
      try {
        outcome.results = await this.source.search(outcome.request, signal);
        this.answered.set(JSON.stringify(outcome.request), outcome.results);
      } catch (error) {
        outcome.failure = ApiError.infoOf(error);
      }
      if (!signal.aborted) {
        this.onChange();
      }
    }
  }
}
