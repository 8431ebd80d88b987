import { mkdirSync } from "node:fs";
import { Extension } from "../support/chromium.mjs";
import { checksOf } from "./checks.mjs";
import { addTargets, inspect, TARGETS } from "./repositories.mjs";

/** A third of what GitHub allows an hour without an account. */
export const MAX_API_REQUESTS = 20;

const API = /^https:\/\/(api\.github\.com|gitlab\.com\/api)\//;

/** Counts the extension's API requests, and stops those beyond the budget. The sites make their own. */
async function meterRequests({ context }) {
  const meter = { wanted: 0 };
  await context.route(API, (route) => {
    const request = route.request();
    const isOurs = request.serviceWorker() ?? request.frame().url().startsWith("chrome-extension:");
    meter.wanted += isOurs ? 1 : 0;
    return isOurs && meter.wanted > MAX_API_REQUESTS ? route.abort() : route.fallback();
  });
  return meter;
}

/** Gives the table's rows. With a stand-in, every host is mapped to it; with `null`, none is. */
export async function runLiveCheck({ standIn, screenshots, targets = TARGETS }) {
  const remoteOf = standIn ? addTargets(standIn.world) : (url) => `${url}.git`;
  const extension = await Extension.launch(standIn);
  const rows = [];
  try {
    mkdirSync(screenshots, { recursive: true });
    await extension.setSettings({ sizes: "click" });
    const meter = await meterRequests(extension);
    for (const target of targets) {
      const checks = checksOf(extension, target, inspect(remoteOf(target.url)), screenshots);
      for await (const { run, ...row } of checks) {
        const result = await run().then(
          () => "ok",
          (error) => `FAILED: ${error.message.split("\n")[0]}`,
        );
        rows.push({ repository: target.url.replace("https://", ""), ...row, result });
      }
    }
    const result = meter.wanted <= MAX_API_REQUESTS ? "ok" : "FAILED: over the budget";
    const check = `${meter.wanted} of ${MAX_API_REQUESTS} API requests`;
    return [...rows, { repository: "", page: "", check, result }];
  } finally {
    await extension.context.close();
  }
}
