"""Every job at the desk, on a phone and on a laptop."""

from zipfile import ZipFile

from playwright.sync_api import expect

from desk_staff import PASSWORD, PROVBANAN, UP, with_speed


def chosen(files):
    return [{"name": name, "mimeType": "text/plain", "buffer": text.encode()} for name, text in files.items()]


def test_the_duty_officer_issues_changes_and_lifts(screen, railway):
    page = screen.page
    page.goto(screen.address.rstrip("/"))
    screen.shows("Logga in i pulten")
    screen.sign_in("Jour")
    screen.shows("Linjebok Provbanan")
    screen.tap("Ny nedsättning")
    screen.shows("Båda riktningarna")
    page.select_option("select[name=rutt]", UP)
    screen.fill(fran="50", sth="20", orsak="Rälsbrott")
    page.select_option("[data-fills=till]", "Vsi Kvarnvägen, km 14.250")
    screen.tap("Visa som föraren")
    screen.shows("Km 50.000 finns inte")
    screen.fill(fran="12,5")
    page.click("button[data-preview]")
    screen.shows("km 12.500–14.250", "Ekeryd (Ekr)", "Forsön (Fsö)")
    page.go_back()
    expect(page.locator("[name=fran]")).to_have_value("12,5")
    page.go_forward()
    screen.tap("Tillbaka och ändra")
    expect(page.locator("[name=orsak]")).to_have_value("Rälsbrott")
    screen.tap("Visa som föraren")
    with page.expect_navigation():
        page.dblclick("button[data-publish]")
    screen.shows("Ute på webbplatsen", "Nr 1")
    page.go_back()
    expect(page.locator("h1")).to_have_text("Publicerad")
    assert [(one["kmh"], one["where"]) for one in railway.entries()] == [(20, "km 12.500–14.250")]

    screen.tap("Gällande och kommande")
    screen.tap("Avstängning")
    page.get_by_label("En trafikplats").check()
    page.select_option("[name=plats]", "Granvik")
    expect(page.locator("[name=fran]")).to_be_hidden()
    screen.shows("Avstängning")
    screen.tap("Visa som föraren")
    screen.tap("Publicera")
    screen.tap("Gällande och kommande")
    screen.shows("Nr 1", "Nr 2")

    page.click("[data-entry=nr-1] [data-change]")
    screen.fill(sth="40", galler_till="2090-01-01T06:00")
    screen.shows("Gäller till")
    screen.tap("Visa som föraren")
    screen.shows("höjs från 20 till 40")
    page.click("button[data-publish]")
    page.get_by_label("Ja, det är så jag menar").check()
    screen.tap("Publicera")
    screen.tap("Gällande och kommande")
    page.click("[data-entry=nr-2] [data-lift]")
    screen.shows("Upphäva den här?", "Granvik")
    screen.tap("Ja, upphäv")
    assert [(one["number"], one["kmh"]) for one in railway.entries()] == [("1", 40)]

    screen.tap("Gällande och kommande")
    screen.tap("Blad att skriva ut")
    screen.control("För en resa i stället").click()
    page.select_option("[name=fran]", "ekeryd")
    page.select_option("[name=till]", "granvik")
    screen.shows("Dagens blad", "Ersättningssidor")
    with page.context.expect_event("response", lambda one: "dagsblad" in one.url) as sheet:
        screen.control("Hämta bladet").click()
    assert sheet.value.headers["content-type"] == "application/pdf"
    screen.tap("Hjälp")
    screen.shows("Lägg in en nedsättning")
    page.goto(f"{screen.address}logg")
    screen.shows("Ditt konto får inte")


def test_an_editor_uploads_another_approves_and_the_log_leads_back(screen, railway):
    page = screen.page
    screen.sign_in("Red")
    screen.tap("Redigera boken")
    screen.shows("Rätta en utgåva", "Börja nästa utgåva")
    with page.expect_download() as download:
        page.click("[data-download]")
    assert ZipFile(download.value.path()).read("provbanan/places.csv") == (PROVBANAN / "places.csv").read_bytes()
    page.set_input_files("[data-upload=rattelse] [name=filer]", chosen(with_speed("femtio")))
    screen.tap("Ladda upp som rättelse")
    screen.shows("routes/ekeryd-granvik.csv, rad 7")
    page.set_input_files("[name=filer]", chosen(with_speed(73)))
    screen.tap("Ladda upp")
    screen.control("Det är rätt som det står").click()
    screen.shows("50 → 73", "en annan redaktör")
    screen.fill(skal="Enligt mätprotokollet")
    screen.tap("Godta varningen")
    with page.context.expect_page() as opened:
        page.click("[data-app]")
    app = opened.value
    app.locator(f"a[href*='linje/{UP}/']").first.click()
    app.wait_for_selector("[data-ready]")
    expect(app.locator("[data-desk-preview]")).to_be_visible()
    expect(app.locator(".listing")).to_contain_text("73")
    app.close()

    screen.sign_in("Chef")
    screen.tap("Väntar på godkännande")
    screen.tap("Rättelse av utgåva 1")
    screen.shows("Hastigheter som höjs", "Enligt mätprotokollet")
    screen.tap("Godkänn och publicera")
    screen.shows("Ute på webbplatsen")
    assert ">73<" in railway.listing()

    screen.tap("Pulten")
    screen.tap("Loggen")
    screen.shows("Godkände och publicerade")
    page.get_by_text("Boken som den då publicerades").last.click()
    screen.shows("Utgåva 1")
    screen.tap("Gå tillbaka till det här läget")
    screen.shows("73 → 50")


def test_the_admin_starts_a_book_and_adds_an_account(screen):
    page = screen.page
    screen.sign_in("Chef")
    screen.tap("Börja en bok")
    screen.shows("Kort namn")
    screen.fill(namn="Nya banan")
    text = "Km  Sth  Signaler, tpl m m\n10.000  40  Ekeryd (Ekr)\n10.600  80  Hatavla\n19.800  Granvik (Gvk)\n"
    page.set_input_files("[name=filer]", chosen({"bok.txt": text}))
    screen.tap("Gör ett utkast")
    screen.shows("Utkast till en ny bok", "Ekeryd → Granvik")

    screen.tap("Pulten")
    screen.tap("Konton")
    screen.shows("Lägg till ett konto")
    screen.fill(namn="Natt")
    screen.tap("Lägg till kontot")
    screen.shows("Länk till Natt")
    link = page.inner_text("[data-link]")
    screen.tap("Konton")
    screen.tap("Natt")
    screen.shows("Spara rollen")
    page.goto(link)
    screen.shows("Välj lösenord för Natt")
    screen.fill(losenord=PASSWORD, igen=PASSWORD)
    screen.tap("Spara och logga in")
    screen.tap("Konto")
    screen.shows("Natt", "Jour")
    screen.tap("Logga ut")
    page.go_back()
    expect(page.locator("h1")).to_have_text("Logga in i pulten")
