// One press of Back leads to the previous page.

/**
 * Streamlit enters a new page in the history twice: bare, and then with its query. The second takes the place
 * of the first. A browser without the Navigation API keeps both.
 */
export function mergeBareAddresses() {
  if (!("navigation" in window)) return;
  navigation.onnavigate = (event) => {
    const next = new URL(event.destination.url);
    const addsQuery = next.pathname === location.pathname && next.search && !location.search;
    if (event.navigationType !== "push" || !event.destination.sameDocument || !addsQuery) return;
    event.preventDefault();
    history.replaceState(history.state, "", next);
  };
}
