// @ts-check
// Replaces the generated part of a file that is otherwise written by hand.

/**
 * Returns `text` with `lines` between the line that has `start` and the line that has `end`. They
 * get the indentation of the first of these. Throws if a marker is missing, because the file would
 * otherwise stay out of date without anyone noticing.
 * @param {{ file: string, text: string }} source
 * @param {{ start: string, end: string }} markers
 * @param {string[]} lines
 */
export function replaceBetween({ file, text }, { start, end }, lines) {
  const all = text.split(/\r?\n/);
  const first = all.findIndex((line) => line.includes(start) && !line.includes(end));
  const last = all.findIndex((line, index) => index > first && line.includes(end));
  if (first < 0 || last < 0) {
    const marker = first < 0 ? start : end;
    throw new Error(`${file} has no comment "${marker}", so its generated part can't be found.`);
  }
  const indent = /^ */.exec(all[first])?.[0];
  const generated = lines.map((line) => indent + line);
  return [...all.slice(0, first + 1), ...generated, ...all.slice(last)].join("\n");
}
