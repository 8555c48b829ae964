/** Mounts the editor as a Streamlit component. It is built once, so a rerun never disturbs the typing. */

import { addTranslations } from "../player/i18n.js";
import { loadPlayerStyles, loadStyles } from "../player/resources.js";
import { readTheme } from "../player/theme.js";
import { Editor } from "./editor.js";

/** @type {{editor: Editor, lang: string, component: any} | null} */
let mounted = null;

/**
 * @param {any} component
 * @param {import("./editor.js").Source & {lang: string, strings: Record<string, string>}} data
 */
export async function render(component, data) {
  await loadPlayerStyles();
  await loadStyles(new URL("editor.css", import.meta.url));
  const parent = component.parentElement;
  if (!parent.isConnected) return;
  addTranslations(data.strings);
  // A new editor finds the former one's text in the link or among the drafts.
  if (mounted?.lang !== data.lang || mounted.editor.element.parentElement !== parent) {
    mounted?.editor.destroy();
    const editor = new Editor((edit) => mounted.component.setStateValue("edit", edit));
    mounted = { editor, lang: data.lang, component };
    parent.append(editor.element);
  }
  const { editor } = mounted;
  mounted.component = component;
  editor.element.dataset.theme = readTheme(editor.element).dark ? "dark" : "light";
  editor.update(data);
}
