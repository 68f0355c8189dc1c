import { execaSync } from "execa";
import { chromium, type Page } from "playwright-core";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Gives a page of the Chromium on the PATH to `use`, and fails if a script in it throws. */
export async function inBrowser(use: (page: Page) => Promise<void>) {
  const browser = await chromium.launch({ executablePath: execaSync("which", ["chromium"]).stdout, args: QUIET });
  try {
    const page = await browser.newPage();
    await Promise.race([use(page), new Promise((_, reject) => page.on("pageerror", reject))]);
  } finally {
    await browser.close();
  }
}
