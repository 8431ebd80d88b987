/** Git LFS's own protocol, spoken on the repository's web host. */
namespace Gangway.LfsBatch {
  const MEDIA_TYPE = "application/vnd.git-lfs+json";

  interface Answer {
    objects?: {
      actions?: { download?: { href: string; header?: Record<string, string> } };
      error?: { message?: string };
    }[];
  }

  /** Each use asks for a new link, since links expire. */
  export function source(
    repository: WithAccount<Repository>,
    object: LfsObject,
    signal?: AbortSignal,
  ) {
    return async (headers?: Record<string, string>): Promise<Response> => {
      const answer = await Credentials.use(
        repository,
        repository.owner.toLowerCase(),
        ({ authorization, server }) =>
          ask(
            { ...repository, root: (server ?? repository).root },
            object,
            authorization?.replace(/^Bearer /, ""),
            signal,
          ),
      );
      const [found] = answer.objects ?? [];
      const link = found?.actions?.download;
      if (!link || !isSafe(link.href, repository)) {
        const reason = found?.error?.message ?? "it gave no secure link";
        throw Failures.refused(`The LFS server can't supply the content: ${reason}`);
      }
      return ByteSources.fromUrl(link.href, { signal, headers: link.header })(headers);
    };
  }

  function isSafe(link: string, server: Host): boolean {
    const protocol = URL.parse(link)?.protocol;
    return protocol === "https:" || (protocol === "http:" && Places.isOnPlainHttp(server));
  }

  async function ask(
    repository: WithAccount<Repository>,
    { oid, size }: LfsObject,
    token: string | undefined,
    signal: AbortSignal | undefined,
  ): Promise<Answer> {
    const url = `${Places.root(repository)}/${Places.project(repository)}.git/info/lfs/objects/batch`;
    const response = await ByteSources.fromUrl(url, {
      method: "POST",
      signal,
      headers: {
        accept: MEDIA_TYPE,
        "content-type": MEDIA_TYPE,
        ...(token && { authorization: `Basic ${btoa(`oauth2:${token}`)}` }),
      },
      body: JSON.stringify({
        operation: "download",
        transfers: ["basic"],
        objects: [{ oid, size }],
      }),
    })().catch((error) => {
      // A token that LFS refuses may still be good for the API, so it isn't marked as bad.
      throw ApiError.is(error, "bad-token") ? Failures.missingPermission("access to LFS") : error;
    });
    return (Failures.parseJson(repository, await Http.text(response)) ?? {}) as Answer;
  }
}
