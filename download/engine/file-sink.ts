namespace Gangway {
  /** Takes the one file of a download that is saved as itself. */
  export class FileSink implements SavedSink {
    private readonly parts: Blob[] = [];

    constructor(private readonly spool: Spool) {}

    async add(_files: TreeEntry[], content: ByteChunks): Promise<void> {
      this.parts.push(await this.spool.keep(content));
    }

    /** With any other type, browsers add an extension of their own to the name. */
    async finish(): Promise<Blob> {
      return new Blob(this.parts, { type: "application/octet-stream" });
    }
  }
}
