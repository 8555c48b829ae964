// @ts-check
/** On a projector the guide waits to be called. It then has the explanation's place and its keys, until the next step. */

import { Pager } from "../../player/panels/pager.js";
import { isProjected } from "../../shared/fit.js";
import { _ } from "../../shared/i18n.js";

const VIEW = "guide";

/**
 * @param {import("../../player/player.js").Player} player @param {HTMLElement} guide
 * @param {() => Element[]} lines All that follows the guide's title.
 * @returns {() => void} Call it when those have changed.
 */
export function projectGuide(player, guide, lines) {
  const { root, transport } = player;
  const pager = new Pager();
  const isUp = () => root.hasAttribute("data-guiding");
  const partsOfStep = transport.readParts;
  transport.readParts = () => (isUp() ? pager.parts : partsOfStep());
  guide.append(pager.cue);

  const divide = () => {
    root.toggleAttribute("data-guiding", isProjected(root) && transport.state.views.includes(VIEW));
    if (!isUp()) return pager.clear();
    pager.divide(guide, lines());
    pager.show(transport.state.part);
  };
  player.addPanel({ resize: divide, show: () => isUp() && divide() });
  player.addToggle({ name: VIEW, label: _("Lesson"), onChange: () => transport.set({ part: 0 }) });
  transport.subscribe(({ recording, step, asking }, before) => {
    const hasMoved = step !== before.step || asking !== before.asking;
    if (isUp() && hasMoved && recording === before.recording) transport.setView(VIEW, false);
  });
  return divide;
}
