"""What lets thousands of phones use one desk."""

import socket
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from desk_process import running_desk
from linjebok.desk.store.database import Database


def test_in_a_crowd_a_check_does_not_keep_its_connection(railway):
    railway.desk.close()
    with running_desk(railway.content, railway.data) as (site, _), ExitStack() as stack:
        address = "127.0.0.1", urlsplit(site).port
        phone = stack.enter_context(closing(HTTPConnection(*address)))

        def is_closed_after(path):
            phone.request("GET", path)
            answer = phone.getresponse()
            assert answer.status == 200 and answer.read()
            return answer.will_close

        assert not is_closed_after("/version.json")
        for _ in range(60):
            stack.enter_context(socket.create_connection(address))
        phone.close()
        assert [is_closed_after(path) for path in ("/offline.json", "/version.json")] == [False, True]
    railway.start()


def test_an_answer_from_memory_is_of_the_latest_build_and_the_right_encoding(railway, duty):
    def bulletin(**headers):
        return duty.get("/provbanan/bulletin.json", headers=headers).response

    assert [bulletin().json["entries"] for _ in range(2)] == [[], []]
    duty.issue()
    pages = (duty.get("/static/js/boot.js", headers={"Accept-Encoding": one}) for one in ("br", "identity", "br"))
    assert [page.response.content_encoding for page in pages] == ["br", None, "br"]
    assert [len(bulletin().json["entries"]) for _ in range(2)] == [1, 1]
    assert bulletin(**{"If-None-Match": bulletin().headers["ETag"]}).status_code == 304


@pytest.mark.parametrize(("numbers", "saved"), [((1, 2, 3), [1, 2, 3]), ((1, 2, 2), [])])
def test_writes_that_share_a_commit_are_all_saved_or_all_told(tmp_path, numbers, saved):
    database = Database(tmp_path)
    database.execute("CREATE TABLE numbers (number INTEGER PRIMARY KEY)")

    def write(number):
        try:
            return database.in_shared_transaction(
                lambda: database.execute("INSERT INTO numbers VALUES (?)", number).lastrowid
            )
        except sqlite3.IntegrityError:
            return None

    with ThreadPoolExecutor(3) as pool, database.transaction():
        outcomes = pool.map(write, numbers)
        while len(database._waiting) < 3:
            time.sleep(0.001)
    assert [*filter(None, outcomes)] == saved == [row[0] for row in database.execute("SELECT * FROM numbers")]
