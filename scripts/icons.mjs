// @ts-check
// Draws the PNG icons from icons/icon.svg.
import path from "node:path";
import { chromium } from "playwright-core";
import { requireBrowser } from "./lib/browsers.mjs";
import { ROOT, readText } from "./lib/root.mjs";

const browser = await chromium.launch({ executablePath: requireBrowser("chromium") });
for (const size of [16, 32, 48, 128]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(
    `<style>body { margin: 0 } svg { display: block }</style>${readText("icons/icon.svg")}`,
  );
  await page.screenshot({ path: path.join(ROOT, `icons/${size}.png`), omitBackground: true });
}
await browser.close();
