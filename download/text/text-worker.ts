/**
 * Counts tokens and detects encodings in a Web Worker. The two libraries are large and slow enough
 * to freeze the page, and each is loaded only when its task first runs.
 *
 * This file is both sides. The page calls `run`, which starts this same script as a worker. So it
 * must use no other file of Gangway.
 */
namespace Gangway.TextWorker {
  interface Tasks {
    countTokens(texts: string[]): number[];
    /** For each sample, its possible encodings with the likeliest first. */
    detectEncodings(samples: ByteArray[]): EncodingGuess[][];
  }

  export interface EncodingGuess {
    encoding: string;
    confidence: number;
  }

  /** The worker's global scope, with the globals that the libraries define. */
  interface Scope {
    importScripts(url: string): void;
    jschardet?: typeof import("jschardet");
    GPTTokenizer_o200k_base?: Pick<
      typeof import("gpt-tokenizer"),
      "countTokens" | "clearMergeCache"
    >;
  }

  export const TOKENIZER = "o200k_base";

  /** The tokenizer takes quadratic time on one long word, so it gets the text in slices. */
  const SLICE_LENGTH = 1000;

  /** The legacy encodings that browsers decode: the detector's names, and the names on the web. */
  const ENCODINGS: Record<string, string> = {
    gb18030: "GB18030",
    big5hkscs: "Big5",
    cp932: "Shift_JIS",
    euc_jis_2004: "EUC-JP",
    cp949: "EUC-KR",
    cp874: "Windows-874",
    cp866: "IBM866",
    "koi8-r": "KOI8-R",
    "koi8-u": "KOI8-U",
    "iso8859-2": "ISO-8859-2",
    "iso8859-5": "ISO-8859-5",
    "iso8859-7": "ISO-8859-7",
    cp1250: "Windows-1250",
    cp1251: "Windows-1251",
    cp1252: "Windows-1252",
    cp1253: "Windows-1253",
    cp1254: "Windows-1254",
    cp1255: "Windows-1255",
    cp1256: "Windows-1256",
    cp1257: "Windows-1257",
    cp1258: "Windows-1258",
  };

  const scope = globalThis as unknown as Scope;
  /** One worker for each task, so that a long count never delays a file's decoding. */
  const workers = new Map<keyof Tasks, { worker: Worker; failed: Promise<never> }>();

  export const tasks: Tasks = {
    countTokens(texts) {
      const tokenizer = library("GPTTokenizer_o200k_base", "o200k_base.js");
      // By default the tokenizer throws on text that looks like one of its special tokens.
      const options = { disallowedSpecial: new Set<string>() };
      const counts = texts.map((text) =>
        slices(text).reduce((total, slice) => total + tokenizer.countTokens(slice, options), 0),
      );
      // The cache would keep the texts in memory.
      tokenizer.clearMergeCache();
      return counts;
    },

    detectEncodings(samples) {
      const { chardet } = library("jschardet", "jschardet.js");
      const includeEncodings = Object.keys(ENCODINGS);
      const options = { includeEncodings, compatNames: false, ignoreThreshold: true };
      return samples.map((sample) =>
        chardet.detectAll(sample, options).flatMap(({ encoding, confidence }) => {
          const name = ENCODINGS[encoding ?? ""];
          return name ? [{ encoding: name, confidence }] : [];
        }),
      );
    },
  };

  export function run<K extends keyof Tasks>(
    task: K,
    input: Parameters<Tasks[K]>[0],
  ): Promise<ReturnType<Tasks[K]>> {
    const { worker, failed } = workers.get(task) ?? start(task);
    const { port1, port2 } = new MessageChannel();
    worker.postMessage({ task, input }, [port2]);
    const replied = new Promise<ReturnType<Tasks[K]>>((resolve) => {
      port1.onmessage = ({ data }) => {
        port1.close();
        resolve(data);
      };
    });
    return Promise.race([replied, failed]);
  }

  /** Cuts `text` after a line where it can, or else before a space. */
  export function slices(text: string, maxLength = SLICE_LENGTH): string[] {
    const result: string[] = [];
    for (let start = 0; start < text.length; ) {
      let slice = text.slice(start, start + maxLength);
      if (start + maxLength < text.length) {
        const end = slice.lastIndexOf("\n") + 1 || slice.lastIndexOf(" ");
        slice = end > 0 ? slice.slice(0, end) : slice.replace(/[\ud800-\udbff]$/, "");
      }
      result.push(slice);
      start += slice.length;
    }
    return result;
  }

  function start(task: keyof Tasks) {
    const worker = new Worker("/dist/download/text/text-worker.js");
    const failed = new Promise<never>((_, reject) => {
      worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        workers.delete(task);
        reject(new Error(`The worker for ${task} failed: ${event.message}`));
      };
    });
    workers.set(task, { worker, failed });
    return { worker, failed };
  }

  function library<K extends keyof Scope>(name: K, file: string): NonNullable<Scope[K]> {
    if (!scope[name]) {
      scope.importScripts(`/dist/vendor/${file}`);
    }
    return scope[name] as NonNullable<Scope[K]>;
  }

  if ("WorkerGlobalScope" in globalThis) {
    addEventListener("message", ({ data, ports }) => {
      ports[0]?.postMessage(tasks[data.task as keyof Tasks](data.input));
    });
  }
}
