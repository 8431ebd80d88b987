// Checks the built extension against github.com and gitlab.com, signed out and read-only.
// With --stand-in, every host is mapped to the stand-in instead, and nothing leaves this computer.
import path from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../../scripts/lib/root.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { runLiveCheck } from "./live-check.mjs";

const { values } = parseArgs({
  options: {
    "stand-in": { type: "boolean" },
    screenshots: { type: "string", default: path.join(ROOT, "live-screenshots") },
  },
});
const standIn = values["stand-in"] ? await StandIn.start() : null;
try {
  const rows = await runLiveCheck({ standIn, screenshots: values.screenshots });
  console.table(rows);
  console.log(`Screenshots are in ${values.screenshots}`);
  process.exitCode = rows.every(({ result }) => result === "ok") ? 0 : 1;
} finally {
  standIn?.stop();
}
