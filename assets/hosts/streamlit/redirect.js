// @ts-check
/** Sends the link on to another page. st.switch_page would add to the history, and so trap Back. */

/** @type {import("../../shared/contract.js").View<{page: string}>} */
export default {
  render: ({ model }) =>
    model.onUpdate(() => {
      history.replaceState(history.state, "", new URL(model.data.page + location.search, document.baseURI));
      dispatchEvent(new PopStateEvent("popstate"));
    }),
};
