/**
 * Keeps a text's token counts up to date, in the background.
 *
 * Each file is counted once. After a change, only the new files and the document's own headings and
 * lists are counted again.
 */
namespace Gangway {
  export class TokenCounter {
    /** Small enough that the figures grow visibly, and that a change isn't kept waiting. */
    private static readonly BATCH_CHARACTERS = 500_000;

    /** Unset while counting, and while the text is over the limit. */
    total?: number;
    /** Set if the user chose a part size, and counting has ended. */
    parts?: TextDocument.Part[];
    hasFailed = false;

    private version = 0;
    private running: Promise<void> = Promise.resolve();

    constructor(
      private readonly job: TextJob,
      private readonly onProgress: () => void,
    ) {}

    /** Drops the figures, and stops a count that is under way. */
    invalidate(): void {
      this.version += 1;
      this.total = undefined;
      this.parts = undefined;
    }

    /** Resolves when the text is counted, or has changed again. */
    recount(): Promise<void> {
      this.invalidate();
      const { version } = this;
      this.running = this.running.then(async () => {
        try {
          await this.count(() => version === this.version);
          this.hasFailed = false;
        } catch (error) {
          ApiError.ignore(error);
          this.hasFailed = true;
        }
        this.onProgress();
      });
      return this.running;
    }

    private async count(isCurrent: () => boolean): Promise<void> {
      const { job } = this;
      if (!isCurrent() || job.size.isOverLimit) {
        return;
      }
      const sections = job.sections();
      const contents = sections.flatMap(({ content }) => content ?? []);
      for (const batch of TokenCounter.batches(contents)) {
        const texts = batch.map(({ text }) => text);
        const counts = await countTokens(texts);
        for (const [index, content] of batch.entries()) {
          content.tokens = content.text === texts[index] ? counts[index] : undefined;
        }
        if (!isCurrent()) {
          return;
        }
        this.onProgress();
      }
      const [frame = 0] = await countTokens([TextDocument.writeFrame(sections)]);
      const { partTokens } = job.selection;
      const parts =
        partTokens && isCurrent()
          ? await TextDocument.split(job.session.place, sections, partTokens, countTokens)
          : undefined;
      if (isCurrent()) {
        this.total = contents.reduce((total, { tokens = 0 }) => total + tokens, frame);
        this.parts = parts;
      }
    }

    private static batches(contents: TextContent.Content[]): TextContent.Content[][] {
      const batches: TextContent.Content[][] = [];
      let length = Infinity;
      for (const content of contents.filter(({ tokens }) => tokens === undefined)) {
        if (length > TokenCounter.BATCH_CHARACTERS) {
          batches.push([]);
          length = 0;
        }
        batches.at(-1)?.push(content);
        length += content.text.length;
      }
      return batches;
    }
  }

  function countTokens(texts: string[]): Promise<number[]> {
    return TextWorker.run("countTokens", texts);
  }
}
