"""A page outside the books leads back into the reader's own."""

import shutil

from playwright.sync_api import expect

from editing import replace, write


def test_larm_from_the_offline_status_has_the_readers_book_by_name(page, publish, provbanan):
    content = provbanan.parent / "content"
    numbers = {"Norra": "070-174 06 05", "Västra": "070-174 06 06"}
    for folder, (name, number) in zip("ab", numbers.items(), strict=True):
        book = shutil.copytree(provbanan, content / folder)
        replace(book / "book.toml", "Linjebok Provbanan", f"{name} banan")
        write(book / "phones.csv", f"grupp,signatur,funktion,nummer\nLarm,,Jour,{number}\n")
    site = publish(content)
    for folder, (name, number) in zip("ab", numbers.items(), strict=True):
        page.goto(f"{site}{folder}/plats/granvik/")
        page.goto(f"{site}status/")
        page.locator(".tabs").get_by_role("link", name="Larm").click()
        expect(page.locator("[data-part=alarm] h2")).to_have_text([f"Larmnummer: {name} banan"])
        expect(page.locator("[data-part=alarm]")).to_contain_text(number)
