// Reads the site's own files, which the service worker answers offline.

/** @param {URL} address */
async function load(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${response.status} for ${address}`);
  return response;
}

/** @param {URL} address @returns {Promise<any>} */
export const loadData = async (address) => (await load(address)).json();

/** Lets a tap in between two long pieces of work. A timer would be slowed in a hidden page. */
export const nextTask = () =>
  new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resume;
    port2.postMessage(null);
  });

/** A page of the site. A login page in its place is a failure. @param {URL} address */
export async function loadPage(address) {
  const page = new DOMParser().parseFromString(await (await load(address)).text(), "text/html");
  if (!page.documentElement.dataset.book) throw new Error(`${address} is no page of the book`);
  await nextTask();
  return page;
}
