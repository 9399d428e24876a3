"""What a driver does and sees."""

import json
import shutil

from playwright.sync_api import expect

from hosting import build as build_site
from linjebok.publish.packs import packs

LISTING = "provbanan/linje/ekeryd-granvik/"
BRIDGE = ("19.000", "20.000", "20,2026-01-01,,Skadad bro,")
SLOW = {"timeout": 20000}
# An earlier check may end just after the asking. The worker sends `asked` back once this one has begun.
CHECK = """() => new Promise((resolve, reject) => {
    const asked = Date.now() + 0.5;
    let begun = false;
    addEventListener("offlinestatus", ({detail}) => {
        begun ||= detail.asked === asked;
        if (begun && !detail.busy && detail.clock.at === linjebok.clock.record()?.reading) resolve();
    });
    document.dispatchEvent(new Event("visibilitychange"));
    navigator.serviceWorker.controller.postMessage({check: "now", asked});
    setTimeout(reject, 20000, "the check did not end");
})"""


def publishable(book, out):
    return build_site(book, out, "--no-pdf", "--no-compress")


def with_other_app(build, out):
    """The same books, as a later Linjebok builds them."""
    shutil.copytree(build, out)
    with (out / "static/js/bundle.js").open("a") as script:
        script.write(";")
    parts = json.loads((out / "offline.json").read_bytes())["parts"]
    lists = (json.loads((out / f"static/parts/{part['sha256'][:16]}.json").read_bytes()) for part in parts)
    for name, data in packs(out, [file["path"] for one in lists for file in one["files"]], []):
        (out / name).write_bytes(data)
    return out


def install(page, address):
    page.goto(address)
    expect(page.locator("html")).to_have_attribute("data-offline", "ready", **SLOW)
    # The driver has seen that it is ready.
    page.evaluate("localStorage.removeItem(linjebok.key('ready-unseen'))")


def store(page, host, build):
    """Publishes the build, stores it and shows its listing. Returns the site's address."""
    site = host.deploy(build)
    install(page, site + LISTING)
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    # The check at the start must be over before a test changes the host.
    check(page)
    host.requests.clear()
    return site


def check(page):
    """Has the app look for an update, and waits until it has, and until the page has learned the host's time."""
    expect(page.locator("html[data-offline]")).to_be_attached()
    page.evaluate(CHECK)


def notice(page):
    return page.locator("[data-offline-notice]")


def bottom(locator):
    box = locator.bounding_box()
    return box["y"] + box["height"]


def fact(page, name):
    return page.locator(f"[data-status={name}]")


def resume(page):
    """Comes back to the app."""
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")


def expect_copy(page, build):
    copy = json.loads((build / "offline.json").read_bytes())["id"]
    expect(page.locator("html")).to_have_attribute("data-copy", copy, **SLOW)


def update(page, host, build):
    """Publishes the build, comes back to the app, and waits until the page shows it."""
    host.deploy(build)
    resume(page)
    expect_copy(page, build)


def shown_speed(page):
    """At the hatavla at km 17.300, which is what the builds differ in."""
    sign = page.locator(".listing tr", has_text="Kort siktsträcka").locator(".sth").first
    expect(sign).to_be_visible()
    # Not `inner_text`: under `content-visibility: auto` that is empty until the row's first frame.
    return int(sign.text_content())


def fetched_speed(page, site):
    """The same speed, as a script of this page gets it."""
    script = """async address => {
        const page = new DOMParser().parseFromString(await (await fetch(address)).text(), "text/html");
        const row = [...page.querySelectorAll(".listing tr")].find(row => row.textContent.includes("Kort sikt"));
        return Number(row.querySelector(".sth").textContent);
    }"""
    return page.evaluate(script, site + LISTING)


def opened_speed(page, site):
    """The same speed, after following a link to the listing."""
    with page.expect_event("load"):
        page.evaluate("address => location.assign(address)", site + LISTING + "?link")
    return shown_speed(page)


def kill_worker(page):
    session = page.context.new_cdp_session(page)
    session.send("ServiceWorker.enable")
    session.send("ServiceWorker.stopAllWorkers")
    session.detach()


def evict(page, pattern):
    script = """async pattern => {
        let count = 0;
        for (const name of await caches.keys()) {
            const cache = await caches.open(name);
            for (const request of await cache.keys())
                if (new RegExp(pattern).test(`${name} ${request.url}`)) count += await cache.delete(request);
        }
        return count;
    }"""
    assert page.evaluate(script, pattern) > 0
