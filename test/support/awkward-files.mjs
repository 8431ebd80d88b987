import { numberedFiles } from "./file-list.mjs";

export const LONG_FOLDER = Array.from({ length: 8 }, (_, n) => `${"long".repeat(40)}${n}`).join(
  "/",
);
const ATTRIBUTES = [
  "*.psd filter=lfs diff=lfs merge=lfs -text",
  "ignored.txt export-ignore",
  "version.txt export-subst",
  "*.bat eol=crlf",
].join("\n");

/** All that a file list can get wrong. `padding` makes one ref's sizes differ from another's. */
export const awkwardFiles = (padding = "") => ({
  ".gitattributes": ATTRIBUTES,
  "100%/C#.md": `percent${padding}`,
  "100%/what? why.txt": "question",
  "100%/%41.txt": "not an A",
  "My Board R3/文档/说明.md": "多字节".repeat(50),
  "My Board R3/notes.md": "notes",
  "prototype/constructor": "only names",
  "<img src=x>.txt": "stays text",
  "empty.txt": "",
  "ignored.txt": "left out of archives",
  "version.txt": "$Format:%H$\n",
  "run.bat": "echo one\necho two\n",
  "run.sh": { executable: "#!/bin/sh\n" },
  "art/logo.psd": { lfs: "x".repeat(5000) },
  "art/as-long-as-a-pointer.txt": "x".repeat(129),
  latest: { symlink: "src/app.ts" },
  "only/a/link": { symlink: "../../run.sh" },
  library: { submodule: "a".repeat(40) },
  "src/app.ts": `const app = 1;${padding}`,
  "src/inner": { submodule: "b".repeat(40) },
  ...numberedFiles("src/deep/er/still", 5),
  [`${LONG_FOLDER}/end.txt`]: "the end",
});
