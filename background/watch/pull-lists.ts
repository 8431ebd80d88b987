/**
 * Reads all pull requests that an account's user has opened, is asked to review or has reviewed.
 *
 * A pull request's full status is slow to compute, and sites time out on a long list of them. So
 * the lists give only a version for each, and a status is read only if it can have changed. If the
 * site leaves something out and says so, the pull requests that were known before are kept.
 */
namespace Gangway.PullLists {
  /** GitHub's search ends here. */
  export const MAX_PULLS = 1000;

  type Pulls = Map<string, Watch.ListedPull>;
  type Reader = Pick<StatusReader, "listPage" | "statuses" | "startConflictChecks" | "batchSize">;

  export interface Options {
    roles: Watch.Role[];
    /** Reads every status again. */
    isForced?: boolean;
    /** Called after each batch, with the pull requests so far on top of the known ones. */
    onProgress?(pulls: Watch.ListedPull[]): unknown;
  }

  export interface Result {
    pulls: Watch.ListedPull[];
    errors: Api.ErrorInfo[];
    isTruncated: boolean;
  }

  export function read(reader: Reader, known: Watch.ListedPull[], options: Options) {
    return new Reading(reader, known, options).run();
  }

  export function refOf({ item }: Watch.PullStatus): Watch.PullRef {
    return { id: item.id, project: Places.project(item.repository), number: item.number };
  }

  class Reading {
    private readonly pulls: Pulls;
    private readonly listed = new Map<string, Watch.ListEntry & { roles: Watch.Role[] }>();
    private readonly errors: Api.ErrorInfo[] = [];
    private outdated: Watch.PullRef[] = [];
    private isTruncated = false;

    constructor(
      private readonly reader: Reader,
      known: Watch.ListedPull[],
      private readonly options: Options,
    ) {
      this.pulls = new Map(known.map((pull) => [pull.status.item.id, pull]));
    }

    async run(): Promise<Result> {
      for (const role of this.options.roles) {
        const errorCount = this.errors.length;
        // An update moves a pull request to a page that was read already. One more pass finds it.
        if (await this.readList(role)) {
          await this.readList(role);
        }
        if (this.errors.length > errorCount) {
          this.keepUnlisted(role);
        }
      }
      await this.readOutdated();
      await this.finishConflictChecks();
      const pulls = [...this.listed].flatMap(([id, { roles, isDraft }]) => {
        const pull = this.pulls.get(id);
        return pull?.status.state === "open" && isNeeded(roles, isDraft) ? { ...pull, roles } : [];
      });
      const errors = [...new Map(this.errors.map((one) => [one.message, one])).values()];
      return { pulls, errors, isTruncated: this.isTruncated };
    }

    /** Returns whether the list changed between two of its pages. */
    private async readList(role: Watch.Role): Promise<boolean> {
      const ids: string[] = [];
      const totals = new Set<number>();
      const errorCount = this.errors.length;
      let pageCount = 0;
      let after: string | null = null;
      do {
        pageCount += 1;
        const page: Watch.ListPage = await this.reader.listPage(role, after);
        for (const entry of page.entries.slice(0, MAX_PULLS - ids.length)) {
          ids.push(entry.id);
          this.add(entry, role);
        }
        totals.add(page.total);
        this.errors.push(...page.errors);
        this.isTruncated ||= page.total > MAX_PULLS;
        if (this.outdated.length >= this.reader.batchSize) {
          await this.readOutdated(this.outdated.length % this.reader.batchSize);
        }
        after = page.after;
      } while (after && ids.length < MAX_PULLS);
      const isShort = new Set(ids).size < Math.min(...totals, MAX_PULLS);
      return pageCount > 1 && this.errors.length === errorCount && (totals.size > 1 || isShort);
    }

    private add(entry: Watch.ListEntry, role: Watch.Role): void {
      const earlier = this.listed.get(entry.id);
      if (earlier) {
        earlier.roles = [...new Set([...earlier.roles, role])];
        return;
      }
      this.listed.set(entry.id, { ...entry, roles: [role] });
      const known = this.pulls.get(entry.id);
      const isOutdated =
        !known || this.options.isForced || WatchRules.isOutdated(known, entry.version, Date.now());
      if (isOutdated && isNeeded([role], entry.isDraft)) {
        this.outdated.push(entry);
      }
    }

    /** These may be the ones that the site left out. Their status shows whether they are closed. */
    private keepUnlisted(role: Watch.Role): void {
      for (const [id, { roles, status }] of this.pulls) {
        if (roles.includes(role) && !this.listed.get(id)?.roles.includes(role)) {
          this.add({ ...refOf(status), isDraft: status.item.pull.isDraft, version: "" }, role);
        }
      }
    }

    /** The last `leftOver` wait for the next page, so that batches are full. */
    private async readOutdated(leftOver = 0): Promise<void> {
      const refs = this.outdated.splice(0, this.outdated.length - leftOver);
      const isOwn = (id: string) => this.listed.get(id)?.roles.includes("own") ?? false;
      for await (const { statuses, errors } of this.reader.statuses(refs, isOwn)) {
        this.errors.push(...errors);
        for (const status of statuses) {
          this.update(status);
        }
        await this.options.onProgress?.([...this.pulls.values()]);
      }
    }

    private update(status: Watch.PullStatus): void {
      const { id } = status.item;
      const [entry, before] = [this.listed.get(id), this.pulls.get(id)];
      if (!entry) {
        return;
      }
      const old = before?.status;
      const isSameHead = old?.headCommit === status.headCommit;
      const hadConflicts = isSameHead ? (old.hasConflicts ?? old.hadConflicts) : undefined;
      const wasReviewedSince =
        entry.version === "" && old?.ownReview?.key !== status.ownReview?.key;
      if (wasReviewedSince) {
        entry.roles = entry.roles.map((role) => (role === "requested" ? "reviewed" : role));
      }
      this.pulls.set(id, {
        roles: entry.roles,
        version: entry.version,
        readAt: Date.now(),
        isRecentChange: old !== undefined && old.item.updatedAt !== status.item.updatedAt,
        status: { ...status, hadConflicts },
      });
    }

    /** Sites check for conflicts only when asked, and have the answer a moment later. */
    private async finishConflictChecks(): Promise<void> {
      this.outdated = [...this.listed.values()].filter(
        ({ id, roles }) =>
          roles.includes("own") && this.pulls.get(id)?.status.isConflictCheckPending,
      );
      if (this.outdated.length > 0) {
        await this.reader.startConflictChecks();
        await this.readOutdated();
      }
    }
  }

  /** Someone else's draft raises no alert and is never the user's turn. */
  function isNeeded(roles: Watch.Role[], isDraft: boolean): boolean {
    return roles.includes("own") || !isDraft;
  }
}
