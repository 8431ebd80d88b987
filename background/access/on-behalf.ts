/** Runs a message's work under the account that suits its sender. */
namespace Gangway.OnBehalf {
  type Work<S extends Host, T> = (subject: Acting<S>, account?: AccountSummary) => Promise<T>;

  export async function read<S extends ForLogin, T>(sender: Sender, subject: S, work: Work<S, T>) {
    try {
      return await AccountChoice.read(subject, TabWhereabouts.of(sender, subject), work);
    } catch (error) {
      // GitHub's sign-in serves downloads alone, which begin above a list of files.
      const isOfUse = subject.provider === "gitlab" || sender.kind === "content-script";
      throw error instanceof ApiError && !isOfUse
        ? new ApiError({ ...error.facts, offersSiteSignIn: undefined })
        : error;
    }
  }

  export function write<S extends ForLogin, T>(sender: Sender, subject: S, work: Work<S, T>) {
    return AccountChoice.write(subject, TabWhereabouts.of(sender, subject), work);
  }
}
