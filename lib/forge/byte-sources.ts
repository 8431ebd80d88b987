/**
 * Makes a `ByteSource` from an API route, a plain URL or an LFS object. A source is a function, so
 * a download can call it again with a `Range` header after a lost connection.
 */
namespace Gangway.ByteSources {
  const LFS_MEDIA_TYPE = "application/vnd.git-lfs+json";

  interface LfsBatchReply {
    objects?: {
      actions?: { download?: { href: string; header?: Record<string, string> } };
      error?: { message?: string };
    }[];
  }

  /** An API route, which gets the account's token. */
  export function fromApi(
    host: WithAccount,
    { signal, ...call }: Omit<Api.Call, "host"> & Api.RequestOptions,
    mode?: RequestMode,
  ): ByteSource {
    return (headers) =>
      Transport.stream({ ...call, host: Places.server(host), headers }, host, { signal, mode });
  }

  /** Any other address. It gets only the headers given here. */
  export function fromUrl(url: string, init: Http.Init & { headers?: object }): ByteSource {
    return async (headers) => {
      const response = await Http.send(url, { ...init, headers: { ...init.headers, ...headers } });
      if (response.ok) {
        return response;
      }
      const responseInfo = {
        host: new URL(url).host,
        root: new URL(url).origin,
        status: response.status,
        headers: Object.fromEntries(response.headers),
        isSignedIn: "authorization" in (init.headers ?? {}),
      };
      throw ErrorParser.ofResponse(responseInfo, await Http.text(response));
    };
  }

  /** Uses the Git LFS batch API. Each call requests a new download link, because links expire. */
  export function fromLfs(
    repository: WithAccount<Repository>,
    object: LfsObject,
    signal?: AbortSignal,
  ) {
    return async (headers?: Record<string, string>): Promise<Response> => {
      const reply = await Credentials.use(
        repository,
        repository.owner.toLowerCase(),
        ({ authorization, server }) =>
          requestLfsLink(
            { ...repository, root: (server ?? repository).root },
            object,
            authorization?.replace(/^Bearer /, ""),
            signal,
          ),
      );
      const [found] = reply.objects ?? [];
      const link = found?.actions?.download;
      if (!link || !isSecureLink(link.href, repository)) {
        const reason = found?.error?.message ?? "it gave no secure link";
        throw Failures.refused(`The LFS server can't send the file: ${reason}`);
      }
      return fromUrl(link.href, { signal, headers: link.header })(headers);
    };
  }

  function isSecureLink(link: string, server: Host): boolean {
    const protocol = URL.parse(link)?.protocol;
    return protocol === "https:" || (protocol === "http:" && Places.isOnPlainHttp(server));
  }

  async function requestLfsLink(
    repository: WithAccount<Repository>,
    { oid, size }: LfsObject,
    token: string | undefined,
    signal: AbortSignal | undefined,
  ): Promise<LfsBatchReply> {
    const url = `${Places.root(repository)}/${Places.project(repository)}.git/info/lfs/objects/batch`;
    const response = await fromUrl(url, {
      method: "POST",
      signal,
      headers: {
        accept: LFS_MEDIA_TYPE,
        "content-type": LFS_MEDIA_TYPE,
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
    return (Failures.parseJson(repository, await Http.text(response)) ?? {}) as LfsBatchReply;
  }
}
