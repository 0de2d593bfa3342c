// The page's elements, and how a view is put on them.

/**
 * @template {Element} T
 * @param {string} selector @param {new () => T} kind
 */
export function find(selector, kind) {
  const element = document.querySelector(selector);
  if (element instanceof kind) return element;
  throw new Error(`The page has no ${selector}.`);
}

export const main = find("main", HTMLElement);
