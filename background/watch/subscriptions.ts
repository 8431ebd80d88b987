/**
 * "Alert me when this ends": subscriptions to single pull requests and runs.
 *
 * A subscription belongs to a user, and each poll tries all of that user's accounts until one can
 * read its subject. It ends only with an alert, or when the user cancels it. While it can't be
 * checked, the popup's list shows the reason.
 */
namespace Gangway.Subscriptions {
  type Id = Work.Subscription["id"];
  type User = Accounts.User;

  /** What one account found out. A subject that isn't mentioned doesn't exist for that account. */
  interface Findings {
    answered: Set<Id>;
    problems: Map<Id, Api.ErrorInfo>;
    awaitedTopics: string[];
  }

  const MAX_SUBSCRIPTIONS = 100;
  const LIFETIME_DAYS = 7;

  type Lists = Pick<Watch.UserState, "watchedPulls" | "watchedRuns">;

  /** The subscriptions of a feature that is off stay stored, and aren't checked. */
  export async function active(user: User): Promise<Work.Subscription[]> {
    return allIn(await activeLists(user));
  }

  async function activeLists(user: User): Promise<Lists> {
    const [state, settings] = await Promise.all([WatchStates.getUser(user), Settings.load()]);
    return {
      watchedPulls: settings.featureWork ? state.watchedPulls : [],
      watchedRuns: settings.featureRuns ? state.watchedRuns : [],
    };
  }

  function allIn({ watchedPulls, watchedRuns }: Lists): Work.Subscription[] {
    return [...watchedPulls, ...watchedRuns];
  }

  export function addPull(place: WithLogin<Place>, sender: Sender): Promise<void> {
    return withAccount(sender, place, async (account) => {
      const reader = new StatusReader(account, (await WatchStates.get(account)).backoff);
      const id = await reader.pullId(place);
      const refs = [{ id, project: Places.project(place), number: place.pr }];
      const { statuses, errors }: Watch.Statuses = (await reader.statuses(refs).next()).value;
      const pull = WorkGraph.required(statuses[0], errors);
      if (pull.state !== "open") {
        throw Failures.invalid(`That is ${pull.state} already.`);
      }
      const askedAt = Date.now();
      const added = {
        id,
        askedAt,
        ...describe(pull),
        snapshot: PullChanges.baseline(pull, askedAt),
      };
      await addWithinLimit(account, id, ({ watchedPulls }) => ({
        watchedPulls: [...watchedPulls, added],
      }));
    });
  }

  export function addRun(repository: WithLogin<Repository>, id: number, sender: Sender) {
    return withAccount(sender, repository, async (account) => {
      // Fails if this account can't read the run, and the next account is then tried.
      const run = await WorkSources.of(account).run(repository, id);
      const added = { id, askedAt: Date.now(), ...describeRun(Places.repository(repository), run) };
      await addWithinLimit(account, id, ({ watchedRuns }) => ({
        watchedRuns: [...watchedRuns, added],
      }));
    });
  }

  /** The subscriptions to a pull request, of all users on its site. */
  export async function findForPull(place: Place): Promise<{ user: User; id: Id }[]> {
    const isSame = ({ repository, number }: Work.Subscription) =>
      repository && Places.key(repository) === Places.key(place) && number === place.pr;
    const found = (await usersOn(place)).map(async (user) => {
      const { watchedPulls } = await WatchStates.getUser(user);
      return watchedPulls.filter(isSame).map(({ id }) => ({ user, id }));
    });
    return (await Promise.all(found)).flat();
  }

  export async function usersOn({ host }: Host): Promise<User[]> {
    return Accounts.onePerUser(await Accounts.list()).filter((user) => user.host === host);
  }

  export function remove(user: User, id: Id): Promise<void> {
    return WatchStates.changeUser(user, ({ watchedPulls, watchedRuns }) => ({
      watchedPulls: watchedPulls.filter((one) => one.id !== id),
      watchedRuns: watchedRuns.filter((one) => one.id !== id),
    }));
  }

  /** Reports and removes each subscription that has ended. Returns the topics still awaited. */
  export async function check(user: User, isExtra: boolean): Promise<string[]> {
    const state = await activeLists(user);
    const findings: Findings = { answered: new Set(), problems: new Map(), awaitedTopics: [] };
    const isOpen = ({ id }: Work.Subscription) => !findings.answered.has(id);
    // `Accounts.list` would leave out the site's sign-in, which may work when a token doesn't.
    for (const account of (await Accounts.all()).filter((one) => Accounts.isSameUser(one, user))) {
      await checkPulls(account, state.watchedPulls.filter(isOpen), findings, isExtra);
      await checkRuns(account, state.watchedRuns.filter(isOpen), findings);
    }
    const checked = new Set(allIn(state).map(({ id }) => id));
    for (const subscription of await active(user)) {
      const { id, askedAt } = subscription;
      const problem = isOpen(subscription) ? findings.problems.get(id) : undefined;
      // After a long time offline, the result is still worth one more attempt.
      const isExpired = Date.now() - askedAt > LIFETIME_DAYS * 86_400_000;
      if (checked.has(id) && isOpen(subscription) && !problem) {
        await abandon(user, subscription, "Stopped waiting: it was deleted, or you lost access");
      } else if (isExpired && problem?.kind !== "offline") {
        await abandon(user, subscription, `Stopped waiting after ${LIFETIME_DAYS} days`);
      } else if (problem?.message !== subscription.problem?.message) {
        await amend(user, new Map([[id, { problem }]]));
      }
    }
    return findings.awaitedTopics;
  }

  async function checkPulls(
    account: AccountSummary,
    subscriptions: Watch.PullSubscription[],
    findings: Findings,
    isExtra: boolean,
  ): Promise<void> {
    if (subscriptions.length === 0) {
      return;
    }
    const reader = new StatusReader(account, (await WatchStates.get(account)).backoff);
    const refs = subscriptions.map(({ id, repository, number }) => {
      return { id, number, project: repository && Places.project(repository) };
    });
    const pulls = new Map<Id, Watch.PullStatus>();
    let problem: Api.ErrorInfo | undefined;
    try {
      for await (const { statuses, errors } of reader.statuses(refs)) {
        problem ??= errors[0];
        for (const pull of statuses) {
          pulls.set(pull.item.id, pull);
        }
      }
    } catch (error) {
      problem = ApiError.infoOf(error);
    }
    await WatchStates.spend(account, reader.points, reader.backoff);
    const changes = new Map<Id, Partial<Watch.PullSubscription>>();
    for (const subscription of subscriptions) {
      const { id } = subscription;
      const pull = pulls.get(id);
      if (!pull) {
        noteProblem(findings, id, problem);
        continue;
      }
      findings.answered.add(id);
      const options = { now: Date.now(), isExtra, isSubscribed: true };
      const comparison = PullChanges.compare(subscription.snapshot, pull, options);
      const result = comparison.events.find(({ kind }) => kind === "checks");
      if (pull.state !== "open") {
        await end(account, subscription, WatchAlerts.ofClosedPull(pull));
      } else if (result) {
        await end(account, subscription, WatchAlerts.ofPullEvent(pull, result));
      } else {
        changes.set(id, { ...describe(pull), snapshot: comparison.snapshot });
        findings.awaitedTopics.push(
          ...(comparison.awaitsChecks ? WatchAlerts.awaitedTopics(pull) : []),
        );
      }
    }
    await amend(account, changes);
  }

  async function checkRuns(
    account: AccountSummary,
    subscriptions: Watch.RunSubscription[],
    findings: Findings,
  ): Promise<void> {
    const changes = new Map<Id, Partial<Watch.RunSubscription>>();
    /** A failure that concerns the whole site or token, so that further requests are useless. */
    let outage: Api.ErrorInfo | undefined;
    for (const subscription of subscriptions) {
      const { id, repository, wasBlocked } = subscription;
      if (outage) {
        noteProblem(findings, id, outage);
        continue;
      }
      try {
        const run = await WorkSources.of(account).run(repository, id);
        findings.answered.add(id);
        if (run.isFinished || (run.isBlocked && !wasBlocked)) {
          await end(account, subscription, WatchAlerts.ofRun(repository, run));
        } else {
          changes.set(id, describeRun(repository, run));
        }
      } catch (error) {
        const problem = ApiError.infoOf(error);
        noteProblem(findings, id, problem);
        const isOutage = ApiError.is(error, "offline", "timeout", "rate-limited", "bad-token");
        outage = isOutage ? problem : undefined;
      }
    }
    await amend(account, changes);
  }

  function noteProblem({ problems }: Findings, id: Id, problem: Api.ErrorInfo | undefined): void {
    if (problem && problem.kind !== "not-found" && !problems.has(id)) {
      problems.set(id, problem);
    }
  }

  function abandon(user: User, subscription: Work.Subscription, reason: string): Promise<void> {
    return end(user, subscription, WatchAlerts.ofAbandoned(subscription, reason));
  }

  /** The event is stored first. If the worker stops in between, its id prevents a second alert. */
  async function end(user: User, { id, askedAt }: Work.Subscription, event: Alerts.Event) {
    const wasCancelled = !allIn(await WatchStates.getUser(user)).some((one) => one.id === id);
    if (!wasCancelled) {
      const isAboutRun = typeof id === "number";
      await AlertStream.report(user, [{ ...event, source: "subscription", askedAt, isAboutRun }]);
      await remove(user, id);
    }
  }

  async function amend(user: User, changes: Map<Id, object>): Promise<void> {
    const amended = <T extends Work.Subscription>(one: T) => ({ ...one, ...changes.get(one.id) });
    if (changes.size > 0) {
      await WatchStates.changeUser(user, ({ watchedPulls, watchedRuns }) => ({
        watchedPulls: watchedPulls.map(amended),
        watchedRuns: watchedRuns.map(amended),
      }));
    }
  }

  function describe(pull: Watch.PullStatus) {
    const { repository, number } = pull.item;
    return { ...WatchAlerts.describePull(pull), repository, number };
  }

  function describeRun(repository: Repository, run: Work.Run) {
    return {
      repository,
      title: run.title,
      reference: `${Places.project(repository)} · ${run.workflow} #${run.number}`,
      url: WatchAlerts.runUrl(repository, run),
      wasBlocked: run.isBlocked,
    };
  }

  async function withAccount(
    sender: Sender,
    repository: WithLogin<Repository>,
    subscribe: (account: AccountSummary) => Promise<void>,
  ): Promise<void> {
    await SenderAccount.read(sender, repository, (_, account) =>
      account ? subscribe(account) : Promise.reject(Failures.needsAccount(repository.host)),
    );
  }

  /** Counts and adds in one transaction, so that requests that overlap don't undo each other. */
  async function addWithinLimit(
    user: User,
    id: Id,
    add: (state: Watch.UserState) => Partial<Watch.UserState>,
  ): Promise<void> {
    let isFull = false;
    await WatchStates.changeUser(user, (state) => {
      const all = allIn(state);
      const exists = all.some((one) => one.id === id);
      isFull = !exists && all.length >= MAX_SUBSCRIPTIONS;
      return exists || isFull ? {} : add(state);
    });
    if (isFull) {
      throw Failures.invalid(
        `You have ${MAX_SUBSCRIPTIONS} subscriptions, which is the limit. Cancel one under Work → Alerts.`,
      );
    }
  }
}
