from editing import replace


def barred(page, y):
    return page.is_black(page.left - 6.5, y)


def test_a_first_edition_has_no_changes(printed, provbanan):
    assert "Ändringar" not in printed(provbanan).text


def test_changed_rows_have_bars_and_a_removed_row_is_shown(printed, second_edition):
    route = second_edition / "routes/ekeryd-granvik.csv"
    replace(route, "17.300,50", "17.300,40")
    replace(route, "14.250,,vsi,,Kvarnvägen,\n", "")
    pdf = printed(second_edition)
    [page] = pdf.listing("Ekeryd → Granvik")
    assert [(row.km, row.speed) for row in page.rows if barred(page, row.y)] == [("14.250", ""), ("17.300", "40")]
    assert page.row("Kvarnvägen").text == "Borttagen: Vsi Kvarnvägen"
    [other] = pdf.listing("Granvik → Ekeryd")
    assert not any(barred(other, row.y) for row in other.rows)
    listed = pdf.page_with("Jämfört med: Utgåva 1").text
    assert listed.index(f"km 17.300 mot Granvik: 50 → 40 {page.label}") < listed.index("Vsi Kvarnvägen")


def test_changed_rules_and_phone_numbers_have_bars(printed, second_edition):
    replace(second_edition / "places/granvik.md", "Sth 10", "Sth 5")
    replace(second_edition / "phones.csv", "06 11", "06 12")
    pdf = printed(second_edition)
    rules = pdf.bookmarked("Granvik (Gvk)")
    assert barred(rules, rules.piece("Sth 5").y)
    phones = pdf.bookmarked("Telefonnummer")
    assert [barred(phones, phones.piece(number).y) for number in ("06 10", "06 12")] == [False, True]


def test_a_journey_lists_only_its_own_changes(printed, second_edition):
    replace(second_edition / "routes/ekeryd-granvik.csv", "17.300,50", "17.300,40")
    replace(second_edition / "routes/granvik-ekeryd.csv", "17.560,60", "17.560,30")
    replace(second_edition / "phones.csv", "06 11", "06 12")
    text = printed(second_edition, "--from", "Ekr", "--to", "Fsö").text
    assert "50 → 40" in text
    assert "60 → 30" not in text
    assert "06 12" not in text
