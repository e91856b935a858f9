// What the parts of the demo share. Keys only ever reach the page as text.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  find(id, HTMLElement).textContent = text;
}

/** @param {string} name */
export async function fetchBlob(name) {
  const response = await fetch(`../dist/demo/${name}`);
  if (!response.ok) throw new Error(`cannot load ${name}: ${response.status}`);
  return response.arrayBuffer();
}

/**
 * Fills a list with a button for each of `keys`.
 * @param {string} id
 * @param {string[]} keys
 * @param {(key: string) => void} pick
 */
export function list(id, keys, pick) {
  const items = keys.map((key) => {
    const item = document.createElement("li");
    const button = item.appendChild(document.createElement("button"));
    button.textContent = key;
    button.onclick = () => pick(key);
    return item;
  });
  find(id, HTMLElement).replaceChildren(...items);
}
