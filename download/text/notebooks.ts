/**
 * Turns a Jupyter notebook into its cells and their short text outputs. Most of a notebook's bytes
 * are pictures and other outputs that a model can't read.
 *
 * A line that starts with `# %%` opens each cell, as in VS Code and Jupytext. Versions 3 and 4 of
 * the format are read: https://nbformat.readthedocs.io/en/latest/format_description.html
 */
namespace Gangway.Notebooks {
  export interface Converted {
    text: string;
    language: string;
    /** How many outputs and attachments were left out or shortened. */
    omittedOutputs: number;
    /** Names a line of `text`, counted from 1, as the user would find it in the notebook. */
    locate(line: number): string;
  }

  type JsonObject = Record<string, unknown>;

  const MAX_OUTPUT_LINES = 20;
  const MAX_OUTPUT_CHARACTERS = 2000;
  const TERMINAL_COLOUR = /\p{Cc}\[[\d;]{0,20}m/gu;

  export function isNotebook(path: string): boolean {
    return /\.ipynb$/i.test(path);
  }

  /** Returns `undefined` if `json` isn't a notebook. */
  export function convert(json: string): Converted | undefined {
    const notebook = parse(json);
    const sheets = Array.isArray(notebook.worksheets) ? objects(notebook.worksheets) : [notebook];
    if (!sheets.some(({ cells }) => Array.isArray(cells))) {
      return undefined;
    }
    const blocks: string[] = [];
    const starts: { line: number; label: string }[] = [];
    let line = 1;
    let omittedOutputs = 0;
    const add = (label: string, heading: string, body: string) => {
      starts.push({ line, label });
      blocks.push(`${heading}\n${body}\n`);
      line += body.split("\n").length + 2;
    };
    for (const [index, cell] of sheets.flatMap(({ cells }) => objects(cells)).entries()) {
      const label = `cell ${index + 1}`;
      const type =
        cell.cell_type === "code" ? "" : cell.cell_type === "raw" ? " [raw]" : " [markdown]";
      add(label, `# %%${type}`, joined(cell.source ?? cell.input).trimEnd());
      omittedOutputs += Object.keys(object(cell.attachments)).length;
      const outputs = objects(cell.outputs).map(readOutput);
      omittedOutputs += outputs.filter(({ isComplete }) => !isComplete).length;
      if (outputs.length > 0) {
        const { text, isComplete } = shorten(outputs.map((one) => one.text).join("\n"), 2);
        omittedOutputs += isComplete ? 0 : 1;
        add(`output of ${label}`, "# Output:", text);
      }
    }
    const locate = (wanted: number) => {
      const start = starts.findLast((one) => one.line <= wanted);
      return `${start?.label}, line ${wanted - (start?.line ?? 0)}`;
    };
    return { text: blocks.join("\n"), language: languageOf(notebook), omittedOutputs, locate };
  }

  function readOutput(output: JsonObject): { text: string; isComplete: boolean } {
    if (typeof output.ename === "string") {
      return shorten(`${output.ename}: ${joined(output.evalue)}`);
    }
    // Version 3 has the data in the output itself, under keys such as `png`.
    const data = object(output.data ?? output);
    if (Object.keys(data).some((type) => /^(image\/|(png|jpeg|svg)$)/.test(type))) {
      return { text: "[Picture left out]", isComplete: false };
    }
    const text = data["text/plain"] ?? data["text/markdown"] ?? data.text;
    return text === undefined
      ? { text: "[Output left out]", isComplete: false }
      : shorten(joined(text));
  }

  /**
   * Cuts to the length of `outputs` short outputs. It cuts only between lines, because half of a
   * token would no longer be recognised as a secret.
   */
  function shorten(whole: string, outputs = 1): { text: string; isComplete: boolean } {
    const lines = whole.replace(TERMINAL_COLOUR, "").trimEnd().split("\n");
    let length = 0;
    const kept = lines.slice(0, MAX_OUTPUT_LINES * outputs).filter((line) => {
      length += line.length;
      return length <= MAX_OUTPUT_CHARACTERS * outputs;
    });
    const omitted = lines.length - kept.length;
    if (omitted > 0) {
      kept.push(`[${Format.count(omitted, "line")} of output left out]`);
    }
    return { text: kept.join("\n"), isComplete: omitted === 0 };
  }

  function languageOf({ metadata }: JsonObject): string {
    const { kernelspec, language_info } = object(metadata);
    const name = object(kernelspec).language ?? object(language_info).name;
    return typeof name === "string" && /^[\w+#-]{1,20}$/.test(name) ? name.toLowerCase() : "";
  }

  function parse(json: string): JsonObject {
    try {
      return object(JSON.parse(json));
    } catch {
      return {};
    }
  }

  /** A notebook's text is either a string or a list of lines. */
  function joined(value: unknown): string {
    return [value]
      .flat()
      .filter((line) => typeof line === "string")
      .join("");
  }

  function object(value: unknown): JsonObject {
    return typeof value === "object" && value !== null ? (value as JsonObject) : {};
  }

  function objects(value: unknown): JsonObject[] {
    return Array.isArray(value) ? value.map(object) : [];
  }
}
