namespace Gangway.ByteSources {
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
      const evidence = {
        host: new URL(url).host,
        root: new URL(url).origin,
        status: response.status,
        headers: Object.fromEntries(response.headers),
        isSignedIn: "authorization" in (init.headers ?? {}),
      };
      throw ErrorParser.ofResponse(evidence, await Http.text(response));
    };
  }
}
