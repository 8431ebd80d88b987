namespace Gangway.ResumableBody {
  /** The bytes of `source`, each once: after a break it asks only for the rest. */
  export async function* read(source: ByteSource, backoff: Backoff): AsyncGenerator<ByteArray> {
    let had = 0;
    for (let failures = 0; ; ) {
      await backoff.whenOpen();
      try {
        const response = await source(had > 0 ? { range: `bytes=${had}-` } : {});
        // A server may ignore `Range` and start again.
        let position = response.status === 206 ? had : 0;
        for await (const chunk of Http.chunks(response)) {
          const fresh = chunk.subarray(Math.max(had - position, 0));
          position += chunk.length;
          if (fresh.length > 0) {
            had = position;
            failures = 0;
            yield fresh;
          }
        }
        return;
      } catch (error) {
        failures = await backoff.recover(error, failures);
      }
    }
  }
}
