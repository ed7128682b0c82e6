import { expect, test } from "./harness";

test("the theme follows the system until it is chosen, and is then remembered", async ({ page }) => {
  const html = page.locator("html");
  await page.goto("./#/studies");
  await expect(html).toHaveAttribute("data-theme", "light");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(html).toHaveAttribute("data-theme", "dark");
  await page.getByRole("button", { name: "Use the light theme" }).click();
  await page.reload();
  await expect(page.getByRole("link", { name: "Studies", exact: true })).toHaveAttribute("aria-current", "page");
  await expect(html).toHaveAttribute("data-theme", "light");
});

test("a page whose code cannot be fetched says so, and a reload brings it", async ({ page }) => {
  await page.route("**/Studies-*.js", (route) => route.abort());
  await page.goto("./#/studies");
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await page.unrouteAll();
  await page.getByRole("button", { name: "Reload" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
});
