"""How long a page's scripts keep the reader waiting."""

from playwright.sync_api import Page

# The end of the last long task, or of the load if that is later, once there has been none for half a second.
_AT_REST = """() => new Promise((done) => {
    let end = performance.getEntriesByType("navigation")[0].loadEventEnd;
    let waiting = setTimeout(() => done(Math.max(end, window.opened ?? 0)), 500);
    new PerformanceObserver((tasks) => {
        end = Math.max(end, ...tasks.getEntries().map((task) => task.startTime + task.duration));
        clearTimeout(waiting);
        waiting = setTimeout(() => done(Math.max(end, window.opened ?? 0)), 500);
    }).observe({ type: "longtask", buffered: true });
})"""
# Types in each field, then taps one of each kind of control that stays on the page. Each counts until the end of the
# next frame, or as its longest later task if that is more.
_USE_ALL = """async (typed) => {
    const pause = (time) => new Promise((done) => setTimeout(done, time));
    let slowest = 0;
    new PerformanceObserver((tasks) => {
        slowest = Math.max(slowest, ...tasks.getEntries().map((task) => task.duration));
    }).observe({ type: "longtask" });
    const use = async (act) => {
        await new Promise(requestAnimationFrame);
        const began = performance.now();
        act();
        await pause(0);
        slowest = Math.max(slowest, performance.now() - began);
        await pause(150);
    };
    const shown = (selector) => [...document.querySelectorAll(selector)].filter((one) => one.checkVisibility());
    for (const field of shown("input").filter(({ name }) => name in typed)) {
        for (let length = 1; length <= typed[field.name].length; length++) {
            await use(() => {
                field.value = typed[field.name].slice(0, length);
                field.dispatchEvent(new Event("input", { bubbles: true }));
            });
        }
    }
    const all = shown("button[type=button], summary, input[type=radio], input[type=checkbox], .listing tbody tr");
    const kind = (one) => one.matches("tr") ? "row" : `${one.tagName} ${one.name} ${Object.keys(one.dataset)}`;
    for (const control of new Map(all.map((one) => [kind(one), one])).values()) {
        if (control.matches("[data-print], [data-use], [data-leave]")) continue;
        await use(() => control.click());
        for (const dialog of document.querySelectorAll("dialog[open]")) await use(() => dialog.close());
    }
    return slowest;
}"""


def at_rest(page: Page) -> float:
    """Milliseconds from the start of the page's load."""
    return float(page.evaluate(_AT_REST))


def slowest(page: Page, typed: dict[str, str]) -> float:
    """Milliseconds, or 0 on a page with no controls. `typed` has the text for a field by its name."""
    return float(page.evaluate(_USE_ALL, typed))
