/**
 * Asks the host for facts that a link depends on, when neither the address nor the page has them:
 * where a ref with a "/" ends, whether it is a branch or a tag, and which fork a merge request is from.
 *
 * Each request makes the user wait. So a fact is asked for only if the link would differ with it.
 */
namespace Gangway.LinkFacts {
  export interface Subject {
    place: Place;
    facts: PageFacts;
  }

  interface Question {
    target: Target;
    settings: Settings.Values;
    /** A page has already asked its own site about the ref. */
    isFromPage: boolean;
    tabContext: TabContext;
  }

  /** After this time the link is built from what we know, which is usually right. */
  const ANSWER_WITHIN_MS = 1500;
  /** Longer, because a wrong guess about the project opens another branch with the same name. */
  const PULL_SOURCE_WITHIN_MS = 10_000;

  export async function complete(given: Subject, question: Question): Promise<Subject> {
    const { target, settings, isFromPage, tabContext } = question;
    const options = { signal: AbortSignal.timeout(ANSWER_WITHIN_MS), attempts: 1 };
    const ask = (known: Subject, work: (withAccount: WithAccount<Place>) => Promise<Subject>) =>
      AccountSelector.read(known.place, tabContext, work).catch(
        (error) => ApiError.ignore(error) ?? known,
      );
    if (target.needsPullSource && given.place.pr) {
      return completePull(given, question);
    }
    if ((isFromPage && !given.place.refMayHoldPath) || !settings.resolveRefs) {
      return given;
    }
    const isUnsure = !given.facts.refIsExact || Places.mayBeCommit(given.place);
    const split =
      isUnsure && Links.needsTrueRef(target, given.place, settings, given.facts)
        ? await ask(given, async (withAccount) => ({
            ...given,
            place: await Forges.resolveRef(given.place, withAccount, options),
          }))
        : given;
    return dependsOnKind(split, question)
      ? ask(split, (withAccount) => withKind(split, Forges.of(withAccount, options)))
      : split;
  }

  async function completePull(
    given: Subject,
    { isFromPage, tabContext }: Question,
  ): Promise<Subject> {
    const timeout = isFromPage ? ANSWER_WITHIN_MS : PULL_SOURCE_WITHIN_MS;
    const options = { signal: AbortSignal.timeout(timeout), attempts: 1 };
    try {
      return await AccountSelector.read(given.place, tabContext, (withAccount) =>
        withPullSource(given, withAccount, options),
      );
    } catch (error) {
      // A page names the fork itself. If we have no access, we assume no fork, which is most common.
      if (isFromPage || AccountSelector.isRefusal(error)) {
        return ApiError.ignore(error) ?? given;
      }
      throw options.signal.aborted ? Failures.timeout(given.place.host) : error;
    }
  }

  /** Whether the link depends on the ref being a branch or a tag, or on both having that name. */
  function dependsOnKind({ place, facts }: Subject, { target, settings }: Question): boolean {
    const urlOf = (one: Place, known: PageFacts) => Links.build(target, one, settings, known)?.url;
    if (place.refKind) {
      return (
        facts.refIsShared === undefined &&
        urlOf(place, facts) !== urlOf(place, { ...facts, refIsShared: true })
      );
    }
    const isNamed = place.ref && place.ref !== "HEAD" && !Places.isAtCommit(place);
    return (
      Boolean(isNamed) &&
      urlOf({ ...place, refKind: "heads" }, facts) !== urlOf({ ...place, refKind: "tags" }, facts)
    );
  }

  async function withKind({ place, facts }: Subject, forge: Forge): Promise<Subject> {
    const { ref = "", refKind } = place;
    const exists = async (kind: RefKind) =>
      (await forge.refsStartingWith(kind, ref)).names.includes(ref);
    if (!refKind) {
      return { place: { ...place, refKind: (await exists("heads")) ? "heads" : "tags" }, facts };
    }
    const refIsShared = await exists(refKind === "heads" ? "tags" : "heads");
    const commit =
      facts.commit ?? (refIsShared ? await forge.commitOf({ ref, refKind }) : undefined);
    return { place, facts: { ...facts, refIsShared, commit } };
  }

  async function withPullSource(
    { place, facts }: Subject,
    withAccount: WithAccount<Place>,
    options: Api.RequestOptions,
  ): Promise<Subject> {
    const api = Transport.client(withAccount).with({ id: Places.project(place) }, options);
    const { data } = await api.request("GET /projects/{id}/merge_requests/{iid}", {
      iid: place.pr ?? 0,
    });
    if (data.state === "merged") {
      return { place, facts: { ...facts, mergedInto: data.target_branch } };
    }
    if (!data.source_project_id || data.source_project_id === data.target_project_id) {
      return { place, facts: { ...facts, head: undefined } };
    }
    const fork = await api
      .request("GET /projects/{id}", { id: String(data.source_project_id) })
      .catch((error) => {
        throw AccountSelector.isRefusal(error)
          ? Failures.invalid("This merge request comes from a fork that Gangway can't read.")
          : error;
      });
    const source = Identities.fromName(place, fork.data.path_with_namespace, fork.data.id);
    return {
      place,
      facts: {
        ...facts,
        head: { ...Places.repository(source), kind: "tree", ref: data.source_branch },
      },
    };
  }
}
