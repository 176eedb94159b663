import { button } from "../dom.ts";

/** The theme follows the system's until it is switched. */
export function themeSwitch(onChange: () => void): HTMLButtonElement {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const { dataset } = document.documentElement;
  const control = button("", () => apply(dataset.theme !== "night"), { "aria-keyshortcuts": "t" });

  function apply(isNight: boolean): void {
    dataset.theme = isNight ? "night" : "day";
    control.textContent = isNight ? "Day" : "Night";
    control.setAttribute("aria-label", `${control.textContent} theme`);
    onChange();
  }

  system.addEventListener("change", () => apply(system.matches));
  apply(system.matches);
  return control;
}
