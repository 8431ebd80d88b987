namespace Gangway {
  /** One host's search. It is still running while it has neither results nor a failure. */
  export interface SearchOutcome {
    request: Jump.SearchRequest;
    results?: Jump.Result[];
    failure?: Api.ErrorInfo;
  }

  const PAUSE_MS = 350;

  /**
   * Searches when the user stops typing. Each new text gets new outcome objects, so a late reply to
   * an earlier text can't replace the current results.
   */
  export class DebouncedSearch {
    outcomes: SearchOutcome[] = [];
    private readonly cache = new Map<string, Jump.Result[]>();
    private controller = new AbortController();
    private timer = 0;
    private requestsKey = "";

    constructor(
      private readonly source: Jump.Source,
      private readonly onChange: () => void,
    ) {}

    /** Cancels the running searches and schedules these, unless they are the same. */
    setRequests(requests: Jump.SearchRequest[]): void {
      const requestsKey = JSON.stringify(requests);
      if (requestsKey !== this.requestsKey) {
        this.requestsKey = requestsKey;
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
        return { request, results: this.cache.get(JSON.stringify(request)) };
      });
      this.timer = setTimeout(() => {
        for (const outcome of this.outcomes.filter(({ results }) => !results)) {
          this.run(outcome, this.controller.signal);
        }
      }, PAUSE_MS);
    }

    private async run(outcome: SearchOutcome, signal: AbortSignal): Promise<void> {
      try {
        outcome.results = await this.source.search(outcome.request, signal);
        this.cache.set(JSON.stringify(outcome.request), outcome.results);
      } catch (error) {
        outcome.failure = ApiError.infoOf(error);
      }
      if (!signal.aborted) {
        this.onChange();
      }
    }
  }
}
