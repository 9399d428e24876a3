import random
from itertools import pairwise, permutations

import pytest

from editing import write
from linjebok import brakes
from linjebok.library import load_book
from linjebok.locations import CONTENT
from linjebok.model.journey import find_journey
from linjebok.model.ways import find_via, find_ways, route_word, search
from networks import NETWORKS, network, write_network


def ask(book, start, end, *via):
    return find_ways(book, book.find_place(start), book.find_place(end), [find_via(book, word) for word in via])


def routes(ways):
    return [" ".join(leg.route.id for leg in way.legs) for way in ways]


def places(way):
    return tuple(dict.fromkeys(place.name for leg in way.legs for place in leg.places))


@pytest.mark.parametrize(
    ("name", "asked", "fitting"),
    [
        ("two-ways", "Åker Dala", ["fast", "slow"]),
        ("two-ways", "Åker Dala Mosse", ["slow"]),
        ("two-ways", "Åker Dala Åker Mosse Mosse Dala", ["slow"]),
        ("two-ways", "Åker Dala Mosse Berga", []),
        ("two-ways", "Åker Dala slow-back", []),
        ("two-ways", "Dala Åker Mosse", ["slow-back"]),
        ("two-ways", "Berga Mosse", ["fast slow-back", "fast-back slow"]),
        ("same-places", "Åker Dala", ["fast", "slow"]),
        ("same-places", "Åker Dala Berga", ["fast", "slow"]),
        ("same-places", "Åker Dala slow", ["slow"]),
        ("same-places", "Åker Dala fast Mosse slow", ["fast slow"]),
        ("trunk", "Åker Dala", ["north"]),
        ("trunk", "Åker Mosse", ["north"]),
        ("trunk", "Åker Ed", ["east"]),
        ("loop", "Åker Ed", ["main", "main loop main"]),
        ("loop", "Åker Ed Berga", ["main", "main loop main"]),
        ("loop", "Åker Ed main", ["main"]),
        ("loop", "Åker Ed Mosse", ["main loop main"]),
        ("three-ways", "Åker Dala", ["fast", "slow", "slow link fast"]),
        ("three-ways", "Åker Dala Mosse", ["slow", "slow link fast"]),
        ("three-ways", "Åker Dala Mosse Berga", ["slow link fast"]),
        ("three-ways", "Åker Dala Berga Mosse", []),
        ("route-named-as-place", "Åker Dala linje/berga", ["berga"]),
    ],
)
def test_the_ways_that_fit(tmp_path, name, asked, fitting):
    choice = ask(network(tmp_path, NETWORKS[name]), *asked.split())
    assert routes(choice.ways) == fitting
    assert choice.settled == (len(fitting) == 1)


def test_a_way_is_told_by_its_places_or_else_by_its_routes(tmp_path):
    ways = ask(network(tmp_path, NETWORKS["three-ways"]), "Åker", "Dala").ways
    assert [[place.name for place in way.by] for way in ways] == [[], ["Ed"], ["Mosse", "Berga"]]
    assert [way.length for way in ways] == [10000, 15000, 15000]


def test_a_route_that_has_a_places_name(tmp_path):
    book = network(tmp_path, NETWORKS["route-named-as-place"])
    assert [route_word(book, route) for route in book.routes] == ["linje/berga", "slow"]


def test_a_restriction_on_one_of_two_equal_listings_makes_two_ways(tmp_path):
    folder = write_network(tmp_path, NETWORKS["trunk"])
    write(folder / "restrictions.csv", "rutt,från,till,sth,gäller från,gäller till\neast,1.000,2.000,30,2026-01-01,\n")
    assert routes(ask(load_book(folder), "Åker", "Mosse").ways) == ["north", "east"]


@pytest.mark.parametrize(
    ("row", "ways"),
    [
        ("avstängning,east,1.000,2.000,", ["north", "east"]),
        ("varning,east,1.000,2.000,", ["north", "east"]),
        ("avstängning,,,,", ["north"]),
        ("varning,,,,Åker", ["north"]),
    ],
)
def test_so_does_a_notice_that_only_one_of_them_has(tmp_path, row, ways):
    folder = write_network(tmp_path, NETWORKS["trunk"])
    write(folder / "notices.csv", f"typ,rutt,från,till,plats,gäller från,gäller till,text\n{row},2026-01-01,,Ras\n")
    assert routes(ask(load_book(folder), "Åker", "Mosse").ways) == ways


def test_a_way_across_a_gap(tmp_path):
    lines = {"south": "80 Åker Berga", "north": "80 Dala Ed", "link": "40 Berga Mosse Dala"}
    book = network(tmp_path, lines, {"south": 'next = "north"\ngap = "Finns i en annan bok."'})
    direct, round_about = ask(book, "Åker", "Ed").ways
    assert (direct.legs[0].gap, direct.length, round_about.length) == ("Finns i en annan bok.", None, 20000)
    assert routes(ask(book, "Åker", "Ed", "south", "north").ways) == ["south north"]


def test_a_billion_ways_take_few_searches(tmp_path, monkeypatch):
    book, best, calls = network(tmp_path, NETWORKS["ladder"]), search._best, []
    monkeypatch.setattr(search, "_best", lambda *arguments: calls.append(1) or best(*arguments))
    choice = ask(book, "P0", "P30")
    assert (len(choice.ways), choice.more, routes(choice.ways)[0]) == (search.MOST, True, "main")
    assert len(calls) <= 1 + search.MOST * 30
    far = ask(book, "P0", "P30", "Q11", "Q19", "Q27").ways[0]
    assert [name for name in places(far) if "Q" in name] == ["Q11", "Q19", "Q27"]
    assert find_ways(book, book.place["p0"], book.place["p30"], far.via).settled


@pytest.mark.parametrize("seed", range(6))
def test_every_way_of_a_random_network_is_found_and_can_be_asked_for(tmp_path, seed):
    chance, names = random.Random(seed), ["Åker", "Berga", "Dala", "Ed", "Mosse", "Torp"]
    lines, joined = {}, set()
    for number in range(12):
        stops = chance.sample(names, chance.randint(2, 4))
        if not joined & set(pairwise(stops)):
            joined |= set(pairwise(stops))
            lines[f"r{number}"] = "80 " + " ".join(stops)
    book = network(tmp_path, lines)
    for start, end in permutations(book.places, 2):
        between = [name for name in names if name not in (start.name, end.name)]
        paths = [(start.name, *middle, end.name) for count in range(5) for middle in permutations(between, count)]
        expected = {path for path in paths if set(pairwise(path)) <= joined}
        choice = find_ways(book, start, end)
        found = [places(way) for way in choice.ways]
        assert len(found) == len(set(found))
        assert set(found) < expected if len(expected) > search.MOST and choice.more else set(found) == expected
        assert (choice.ways[0].legs if found else None) == find_journey(book, start, end)
        for way in choice.ways:
            again = find_ways(book, start, end, way.via)
            assert again.settled and places(again.ways[0]) == places(way)


def test_inlandsbanan_has_one_way_between_any_two_places(inlandsbanan):
    for start, end in permutations(list(inlandsbanan.routes_through)[::9], 2):
        choice = find_ways(inlandsbanan, start, end)
        assert choice.settled and choice.ways[0].legs == find_journey(inlandsbanan, start, end)


def test_a_stretch_that_two_derived_routes_share_is_one_way():
    book = load_book(CONTENT / "bracke-storlien-1931")
    assert ask(book, "Storlien", "Bräcke").settled
    assert ask(book, "Bräcke", "Storuman").settled


def test_a_trains_summary_follows_the_way(tmp_path):
    book = network(tmp_path, NETWORKS["two-ways"])
    sections, place = brakes.Sections(book), book.place

    def line_speeds(*via):
        summary = brakes.summarise(sections, brakes.Train(units=[]), place["aker"], place["dala"], via=via)
        return summary and [run.value.limits[0].kmh for run in summary.speeds]

    with pytest.raises(brakes.SeveralWays, match=r"(?s)more than one way.*via Berga.*via Mosse") as refusal:
        line_speeds()
    assert [line_speeds(*way.via) for way in refusal.value.choice.ways] == [[160], [70]]
    assert line_speeds(place["mosse"], place["berga"]) is None
