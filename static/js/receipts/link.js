// The link to the reader's receipts, which says how they stand, and a dot on the menu that leads to it.

import { all, el } from "../shared/dom.js";
import { t } from "../shared/site.js";
import { due, followReceipts, newAnswers, tie, unsentCount } from "./stored.js";

function draw() {
  const { reader, revoked } = tie();
  const counts = reader ? [unsentCount(), due().length, newAnswers().length] : [];
  const words = [
    t("Not yet sent: {count}", { count: counts[0] }),
    t("To acknowledge: {count}", { count: counts[1] }),
    t("New answers: {count}", { count: counts[2] }),
  ].filter((_, at) => counts[at]);
  if (revoked) words.push(t("The phone is no longer tied to a name"));
  for (const link of all("[data-receipts]")) link.hidden = !reader && !revoked;
  for (const small of all("[data-receipts] small")) small.textContent = words.join(" · ") || (reader?.name ?? "");

  const tab = document.querySelector(".tabs > .i-book");
  const total = counts.reduce((sum, count) => sum + count, 0);
  tab?.querySelector(".dot")?.remove();
  // A figure near a listing could be taken for a speed, so it is only a dot.
  if (total || revoked)
    tab?.append(el("span", { class: "dot" }, el("span", { class: "unseen" }, ` ${words.join(", ")}`)));
}

export const showLinks = () => followReceipts(draw);
