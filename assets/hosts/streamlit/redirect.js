// @ts-check
/** Sends the link on to another page. st.switch_page would add to the history, and so trap Back. */

import { addressOf, goTo, placeOf } from "../../shared/address.js";

/** @type {import("../../shared/contract.js").View<{page: string}>} */
export default {
  render: ({ model }) =>
    model.onUpdate(() => goTo(addressOf(model.data.page, placeOf().search), "replaceState")),
};
