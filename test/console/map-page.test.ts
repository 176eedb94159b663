import { pathToFileURL } from "node:url";
import { describeInBrowser } from "../support/browser.ts";
import { sortie } from "../support/command.ts";
import { scratch } from "../support/scratch.ts";

describeInBrowser("the map and the plots", (openPage) => {
  it("go to the moment that is clicked", async () => {
    const mission = scratch({
      "mission.json": JSON.stringify({ vehicle: "bluerov2", tree: "tree.mdsl" }),
      "tree.mdsl": "root { wait [40s] }",
    });
    sortie("dry-run", mission, "--fault", "sidescan@10", "--report", `${mission}.html`);
    const page = await openPage();
    await page.goto(pathToFileURL(`${mission}.html`).href);
    const seconds = async () => {
      await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
      return Number(await page.getByRole("slider", { name: "Time" }).inputValue());
    };

    await page.locator(".plots .u-over").first().click();
    expect(await seconds()).toBeCloseTo(20, 0);

    // The vehicle never left home, so the fault's mark is in the middle of the map.
    const map = page.getByRole("application", { name: /^Map/ });
    await map.click();
    expect(await seconds()).toBeCloseTo(10, 0);
    expect(await page.locator(".map-tip").textContent()).toContain("sidescan");

    await map.press("ArrowLeft");
    expect(await seconds()).toBeCloseTo(10, 0);
    await map.press("0");
    await page.locator(".map-legend").getByRole("button", { name: "Fault" }).click();
    await map.hover();
    expect(await page.locator(".map-tip").textContent()).not.toContain("sidescan");
  });
});
