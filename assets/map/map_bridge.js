/** The map as a Streamlit component. */

import { addTranslations } from "../player/i18n.js";
import { loadPlayerStyles, loadStyles } from "../player/resources.js";
import { StartMap } from "./map.js";

// As in pages.css: from here down, the player is under the map.
const STACKED = "(max-width: 1100px)";

/** @type {WeakMap<HTMLElement, StartMap>} */
const maps = new WeakMap();
/** @type {StartMap | undefined} */
let shown;

/**
 * Called again on new data or a new theme. With no `path`, it only brings news for the map that is shown.
 * @param {{parentElement: HTMLElement, setTriggerValue: (name: string, value: any) => void}} component
 */
export async function render(component, { map, path, strings }) {
  if (!path) return shown?.draw(map);
  addTranslations(strings);
  await Promise.all([loadPlayerStyles(), loadStyles(new URL("map.css", import.meta.url))]);
  const parent = component.parentElement;
  if (!maps.has(parent)) {
    maps.set(parent, new StartMap());
    parent.append(maps.get(parent).element);
  }
  shown = maps.get(parent);
  shown.show(map, path, (cell) => {
    component.setTriggerValue("cell", cell);
    if (matchMedia(STACKED).matches) document.querySelector(".st-key-map-run")?.scrollIntoView();
  });
}
