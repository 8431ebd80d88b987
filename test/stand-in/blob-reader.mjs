const IDLE_MS = 500;

/** Reads blobs through one `git cat-file --batch`, which ends when it has been idle a while. */
export class BlobReader {
  #start;
  #git;
  #idle;
  #last = Promise.resolve();

  constructor(start) {
    this.#start = start;
  }

  read(id) {
    const reading = this.#last.then(() => this.#ask(id));
    this.#last = reading.catch(() => undefined);
    return reading;
  }

  async #ask(id) {
    clearTimeout(this.#idle);
    if (!this.#git) {
      const { stdin, stdout } = this.#start();
      this.#git = { stdin, output: stdout[Symbol.asyncIterator]() };
    }
    const { stdin, output } = this.#git;
    stdin.write(`${id}\n`);
    // The answer is "ID TYPE SIZE\nCONTENT\n" or "ID missing\n", and its first line is one write.
    const chunks = [(await output.next()).value];
    const start = chunks[0].indexOf("\n") + 1;
    const [, type, size] = chunks[0].subarray(0, start).toString().trim().split(" ");
    let left = start + (size ? Number(size) + 1 : 0) - chunks[0].length;
    while (left > 0) {
      chunks.push((await output.next()).value);
      left -= chunks.at(-1).length;
    }
    this.#idle = setTimeout(() => {
      this.#git = undefined;
      stdin.end();
    }, IDLE_MS);
    return type === "blob" ? Buffer.concat(chunks).subarray(start, -1) : null;
  }
}
