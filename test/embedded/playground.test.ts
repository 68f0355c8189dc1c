import { once } from "node:events";
import { execa } from "execa";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { inBrowser } from "../support/browser.js";
import { COMMAND, lacks } from "../support/run.js";
import { ENDLESS } from "./library.js";

/** scripts/check-installs.sh points this at an installed package. */
const command = process.env.KALIS_COMMAND ?? COMMAND;

async function served(use: (address: string) => Promise<void>) {
  const server = execa(process.execPath, [command, "playground", "--port", "0"], { reject: false });
  try {
    const [line] = await once(server.stdout, "data");
    await use(String(/http:\S+/.exec(String(line))));
  } finally {
    server.kill("SIGINT");
  }
  expect(await server).toMatchObject({ exitCode: 0, stderr: "" });
}

function inPlayground(use: (page: Page) => Promise<void>) {
  return served((address) =>
    inBrowser(async (page) => {
      page.setDefaultTimeout(0);
      await page.goto(address);
      await use(page);
    }),
  );
}

async function solve(page: Page, texts: Record<string, string> = {}) {
  for (const [label, text] of Object.entries(texts)) await page.getByRole("textbox", { name: label }).fill(text);
  await page.click("#solve");
}

async function verdict(page: Page) {
  await page.waitForSelector("#solve:enabled");
  return page.textContent("#status");
}

test("the server has only the page's files, and says when its port is taken", () =>
  served(async (address) => {
    expect((await fetch(`${address}..%2f..%2fpackage.json`)).status).toBe(404);
    const { port } = new URL(address);
    const second = await execa(process.execPath, [command, "playground", "--port", port], { reject: false });
    expect(second).toMatchObject({
      exitCode: 1,
      stderr: `kalis-ts: port ${port} is in use; choose another with --port`,
    });
  }));

describe.skipIf(lacks("chromium"))("the playground", () => {
  test("explains a conflict, and solves the mended model", () =>
    inPlayground(async (page) => {
      await page.selectOption("#example", "Clinic roster, with a conflict");
      await solve(page);
      expect(await verdict(page)).toBe("No solution");
      expect(await page.locator("#details strong").allTextContents()).toEqual(["cover", "leave", "one weekend day"]);
      expect(await page.locator("#model .marked").allTextContents()).toEqual(
        [">= needed[d]", "not works[n, d]", "works[n, Sat]"].map((text) => expect.stringContaining(text)),
      );

      const data = await page.getByRole("textbox", { name: "Data" }).textContent();
      await solve(page, { Data: String(data).replace('"Sat", "Sun"', '"Sat"') });
      expect(await verdict(page)).toBe("Optimal");
      expect(await page.textContent("#details")).toMatch(/Sun: \{.*Ben/);
      expect(await page.locator(".marked").count()).toBe(0);
    }));

  test("plots a search, stops it with its best solution, marks an error, and shows text as text", () =>
    inPlayground(async (page) => {
      await solve(page, { Model: ENDLESS, Data: "" });
      await page.locator("#objective", { hasText: /^21$/ }).waitFor();
      expect(await page.isVisible("#plot")).toBe(true);
      await page.click("#stop");
      expect(await verdict(page)).toBe("Stopped, with the best so far");
      expect(await page.textContent("#details")).toContain("top = 21;");

      await solve(page, { Model: "int: n;", Data: "% size\nn = ;" });
      expect([await verdict(page), await page.textContent("#data .marked")]).toEqual(["Error", "n = ;"]);

      const markup = "<img src=x onerror=alert(1)>";
      const models = [
        `output ["${markup}"];`,
        `var 1..2: x; constraint :: "${markup}" x > 2;`,
        `constraint assert(false, "${markup}");`,
      ];
      for (const model of models) {
        await solve(page, { Model: model, Data: "" });
        await verdict(page);
        expect([await page.textContent("#details"), await page.locator("#details img").count()]).toEqual([
          expect.stringContaining(markup),
          0,
        ]);
      }
    }));
});
